"""What the package raises and warns of."""


class Error(Exception):
    """hitcat could not do what was asked. The message names the cause."""


class InputError(Error, ValueError):
    """A formula, a proof or an argument is wrong."""


class HitcatWarning(UserWarning):
    """Something was odd, and the call went on."""


class IncompleteWarning(HitcatWarning):
    """An answer that is being read may lack formulas, so it confirms no conjecture."""
