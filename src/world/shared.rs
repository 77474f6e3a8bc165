//! Results that are worked out once and used by many documents.

use std::any::{Any, TypeId};
use std::sync::Arc;

use super::budget::unmetered;
use super::reader::Reader;
use super::slots::{Claim, Made, Turn};
use crate::diagnostic::{Result, error};

impl Reader {
    /// Works a result out once for all documents of the run, at no cost to their limit on memory.
    /// Each of them depends on what `make` reads, which it must do through the reader it is given.
    pub fn shared<T: Any + Send + Sync>(
        &self,
        key: &str,
        make: impl FnOnce(&Reader) -> Result<T>,
    ) -> Result<Arc<T>> {
        unmetered(|| {
            let key = format!("{} {:?} {key}", self.scope.digest(), self.gate.own_folder);
            let made = match self.world.slots.turn(TypeId::of::<T>(), key) {
                Turn::Use(made) if self.chain.has_room_for(made.record.depth) => made,
                // From here it must meet the limit on depth, as it would had nobody made it yet.
                Turn::Use(_) => self.make_shared(None, make),
                Turn::Make(claim) => {
                    let claim = Arc::new(claim);
                    let made = self.make_shared(Some(claim.clone()), make);
                    if made.record.is_shareable() {
                        claim.fulfil(made)
                    } else {
                        made
                    }
                }
            };
            self.depend_on(&made.record);
            made.result?
                .downcast()
                .map_err(|_| error!("a shared result has the wrong type"))
        })
    }

    fn make_shared<T: Any + Send + Sync>(
        &self,
        claim: Option<Arc<Claim>>,
        make: impl FnOnce(&Reader) -> Result<T>,
    ) -> Made {
        let reader = Reader {
            gate: self.gate.clone(),
            chain: self.chain.clone(),
            is_shared: true,
            claims: self.claims.iter().cloned().chain(claim).collect(),
            ..Reader::new(self.world.clone(), self.scope.clone())
        };
        let result = make(&reader).map(|value| Arc::new(value) as Arc<dyn Any + Send + Sync>);
        Made {
            record: reader.finish_with(&result),
            result,
        }
    }
}
