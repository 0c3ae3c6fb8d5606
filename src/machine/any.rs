//! [`AnyMachine`]: the machine for a program in whichever language.

use super::{Machine, MlMachine, Sourced};
use crate::game::{Budget, Model, Move, Progress, Strategy};
use crate::lang::core::Program;
use std::any::Any;

/// The ML machine is behind a trait object, so that only a binary which calls
/// [`AnyMachine::for_ml`] carries its code.
pub enum AnyMachine {
    Paper(Machine),
    Ml(Box<dyn Erased>),
}

pub trait Erased: Strategy + Sourced + Any {
    fn fork(&self) -> Box<dyn Erased>;

    fn bytes_kept(&self, earlier: &[AnyMachine]) -> usize;
}

impl Erased for MlMachine {
    fn fork(&self) -> Box<dyn Erased> {
        Box::new(self.clone())
    }

    fn bytes_kept(&self, earlier: &[AnyMachine]) -> usize {
        let earlier = earlier.iter().filter_map(|machine| match machine {
            AnyMachine::Ml(machine) => (&**machine as &dyn Any).downcast_ref().cloned(),
            AnyMachine::Paper(_) => None,
        });
        self.bytes_kept_by(&earlier.collect::<Vec<MlMachine>>())
    }
}

impl AnyMachine {
    pub fn new(program: &Program, model: Model) -> AnyMachine {
        if program.language.is_ml() {
            AnyMachine::for_ml(program)
        } else {
            AnyMachine::for_paper(program, model)
        }
    }

    pub fn for_paper(program: &Program, model: Model) -> AnyMachine {
        AnyMachine::Paper(Machine::new(program, model))
    }

    pub fn for_ml(program: &Program) -> AnyMachine {
        AnyMachine::Ml(Box::new(MlMachine::new(program)))
    }

    pub fn sourced(&self) -> &dyn Sourced {
        match self {
            AnyMachine::Paper(machine) => machine,
            AnyMachine::Ml(machine) => &**machine,
        }
    }

    fn strategy(&mut self) -> &mut dyn Strategy {
        match self {
            AnyMachine::Paper(machine) => machine,
            AnyMachine::Ml(machine) => &mut **machine,
        }
    }
}

impl Clone for AnyMachine {
    fn clone(&self) -> AnyMachine {
        match self {
            AnyMachine::Paper(machine) => AnyMachine::Paper(machine.clone()),
            AnyMachine::Ml(machine) => AnyMachine::Ml(machine.fork()),
        }
    }
}

impl Strategy for AnyMachine {
    fn hear(&mut self, heard: &Move) {
        self.strategy().hear(heard);
    }

    fn reply(&mut self, budget: &mut Budget) -> Progress {
        self.strategy().reply(budget)
    }

    fn bytes_kept_by(&self, earlier: &[AnyMachine]) -> usize {
        match self {
            AnyMachine::Ml(machine) => machine.bytes_kept(earlier),
            AnyMachine::Paper(machine) => {
                machine.bytes_kept(earlier.iter().filter_map(|each| match each {
                    AnyMachine::Paper(machine) => Some(machine),
                    AnyMachine::Ml(_) => None,
                }))
            }
        }
    }
}
