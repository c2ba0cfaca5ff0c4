//! What the playground's page knows about an expression. The page asks in JSON, and only draws.
//!
//! `page/protocol.js` has the same types for the other side. Places are counted as JavaScript does,
//! in UTF-16 units.

mod catalogue;
mod completion;
mod exports;
mod languages;
mod limits;
mod message;
mod parsed;
mod places;
mod request;
mod steps;
mod table;

pub use request::Playground;
