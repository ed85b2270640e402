"""Why a recurrence gets no answer in the paper's form."""


class NoPaperForm(Exception):
    """The message completes the sentence "The paper's form was not used, because ..."."""


class NoRoot(NoPaperForm):
    """For a factor of the minimal polynomial no root exists, or none was found: the message says which."""
