//! Where a command's result goes: the [`Output`] is standard output, or the file of `--output`.

use super::input::Failure;
use std::fs::File;
use std::io::{self, ErrorKind, IsTerminal, Write};
use std::path::{Path, PathBuf};

pub struct Output {
    path: Option<PathBuf>,
    /// Made at the first write, so that a command that fails leaves an older file as it was.
    file: Option<File>,
    is_abandoned: bool,
}

impl Output {
    /// Refuses a path that cannot take the result, before any work is done for it.
    pub fn new(path: Option<PathBuf>, inputs: &[&PathBuf]) -> Result<Output, Failure> {
        let path = path.filter(|path| path != Path::new("-"));
        if let Some(path) = &path {
            let refuse =
                |why: &str| Err(Failure::plain(format!("cannot write {}: {why}", path.display())));
            let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
            if path.is_dir() {
                return refuse("it is a folder");
            } else if folder.is_some_and(|folder| !folder.is_dir()) {
                return refuse("its folder does not exist");
            } else if inputs.iter().any(|input| is_same_file(input, path)) {
                return refuse("it is also the command's input, which would be lost");
            }
        }
        Ok(Output { path, file: None, is_abandoned: false })
    }

    /// The file's ending, in lower case.
    pub fn ending(&self) -> Option<String> {
        Some(self.path.as_ref()?.extension()?.to_string_lossy().to_lowercase())
    }

    pub fn is_file(&self) -> bool {
        self.path.is_some()
    }

    pub fn is_terminal(&self) -> bool {
        !self.is_file() && io::stdout().is_terminal()
    }

    /// Whether its reader has stopped listening.
    pub fn is_abandoned(&self) -> bool {
        self.is_abandoned
    }

    /// Writes a result, or its next part. A reader that has stopped listening is no error.
    pub fn write(&mut self, result: impl AsRef<[u8]>) -> Result<(), Failure> {
        match self.try_write(result.as_ref()) {
            Err(error) if error.kind() != ErrorKind::BrokenPipe => {
                let name = self
                    .path
                    .as_ref()
                    .map_or("the result".into(), |path| path.display().to_string());
                Err(Failure::plain(format!("cannot write {name}: {error}")))
            }
            written => {
                self.is_abandoned |= written.is_err();
                Ok(())
            }
        }
    }

    fn try_write(&mut self, bytes: &[u8]) -> io::Result<()> {
        let Some(path) = &self.path else {
            let mut out = io::stdout().lock();
            out.write_all(bytes)?;
            return out.flush();
        };
        match &mut self.file {
            Some(file) => file.write_all(bytes),
            None => self.file.insert(File::create(path)?).write_all(bytes),
        }
    }

    /// A command that succeeds with nothing to print leaves an empty file, and not an older result.
    pub fn finish(mut self) -> Result<(), Failure> {
        self.write("")
    }
}

fn is_same_file(one: &Path, other: &Path) -> bool {
    match (one.canonicalize(), other.canonicalize()) {
        (Ok(one), Ok(other)) => one == other && one.is_file(),
        _ => false,
    }
}
