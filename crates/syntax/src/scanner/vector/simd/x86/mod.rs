//! x86-64, which has two instruction sets to choose from at run time.

/// A type whose value proves that the processor has the features, and fills a batch with them.
macro_rules! instruction_set {
    ($name:ident: $($feature:tt),*) => {
        #[derive(Clone, Copy)]
        pub(crate) struct $name(());

        impl $name {
            #[inline]
            pub(super) fn detect() -> Option<$name> {
                static HAS_ALL: std::sync::LazyLock<bool> =
                    std::sync::LazyLock::new(|| $(is_x86_feature_detected!($feature))&&*);
                HAS_ALL.then_some($name(()))
            }

            #[inline(always)]
            pub(super) fn fill(self, scalar: &Scalar, plan: &Plan, text: &str, batch: &mut Batch) -> usize {
                $(#[target_feature(enable = $feature)])*
                fn fill(lanes: $name, scalar: &Scalar, plan: &Plan, text: &str, batch: &mut Batch) -> usize {
                    blocks::fill(lanes, scalar, plan, text, batch)
                }

                // SAFETY: `detect` found every feature that the function enables.
                unsafe { fill(self, scalar, plan, text, batch) }
            }
        }
    };
}

mod avx2;
mod avx512;

use crate::scanner::batch::Batch;
use crate::scanner::path::LexerPath;
use crate::scanner::scalar::Scalar;
use crate::scanner::vector::plan::Plan;

#[derive(Clone, Copy)]
pub(crate) enum Native {
    Avx2(avx2::Avx2),
    Avx512(avx512::Avx512),
}

impl Native {
    #[inline]
    pub(crate) fn detect(path: LexerPath) -> Option<Native> {
        match path {
            LexerPath::Avx2 => avx2::Avx2::detect().map(Native::Avx2),
            LexerPath::Avx512 => avx512::Avx512::detect().map(Native::Avx512),
            _ => None,
        }
    }

    #[inline(always)]
    pub(in crate::scanner) fn fill(
        self,
        scalar: &Scalar,
        plan: &Plan,
        text: &str,
        batch: &mut Batch,
    ) -> usize {
        match self {
            Native::Avx2(lanes) => lanes.fill(scalar, plan, text, batch),
            Native::Avx512(lanes) => lanes.fill(scalar, plan, text, batch),
        }
    }
}
