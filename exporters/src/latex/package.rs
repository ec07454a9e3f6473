//! The LaTeX packages that set proof trees.

/// A LaTeX package for proof trees.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Package {
    Bussproofs,
    Ebproof,
}

impl Package {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Bussproofs => "bussproofs",
            Self::Ebproof => "ebproof",
        }
    }

    /// Settings for the group that holds the trees.
    pub(super) fn settings(self) -> &'static str {
        match self {
            Self::Bussproofs => "\\def\\fCenter{{}\\vdash{}}\n",
            Self::Ebproof => {
                "\\ebproofset{separation=1.45em, label separation=0.3em, right label template=\\inserttext}\n"
            }
        }
    }
}
