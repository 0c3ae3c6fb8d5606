#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| riposte::fuzzing::sml(bytes));
