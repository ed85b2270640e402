"""The exceptions that say why a recurrence gets no solution in the paper's form.

The paper's form writes a solution in powers of roots of the recurrence's polynomial that lie in the algebra
itself. It exists only under some hypotheses; the solver otherwise uses the central form.
"""


class NoPaperForm(Exception):
    """The paper's form does not exist, or was not found.

    The message completes the sentence "The paper's form was not used, because ...".
    """


class NoRoot(NoPaperForm):
    """A factor of the minimal polynomial has no root in the algebra, or none was found.

    The message says which. The roots of the other factors can still be listed.
    """
