"""Why a recurrence gets no answer in the paper's form."""


class NoPaperForm(Exception):
    """The message completes the sentence "The paper's form was not used, because ..."."""


class NoRoot(NoPaperForm):
    """A factor of the minimal polynomial is known to have no root in the algebra."""
