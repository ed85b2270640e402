"""The configuration of Sphinx, which `make docs` runs."""

from importlib.metadata import version as installed_version
from itertools import pairwise
from xml.etree.ElementTree import tostring

from docutils import nodes
from latex2mathml.converter import convert_to_element
from sphinx.util.logging import getLogger

project = "divrec-verify"
author = "The divrec-verify authors"
copyright = f"2026, {author}"
release = installed_version(project)

extensions = ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.napoleon"]
exclude_patterns = ["examples"]
myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 4
autodoc_member_order = "bysource"
highlight_language = "text"
# A quoted problem may run over several lines of a shell session, which Pygments colours only loosely.
suppress_warnings = ["misc.highlighting_failure"]

html_theme = "furo"
html_title = project
html_static_path = ["_static"]
html_css_files = ["mathematics.css"]
html_math_renderer = "mathml"


def _write_mathml(translator, node, display):
    """Typeset a formula when the site is built, so that the pages need no script and no network."""
    element = convert_to_element(node.astext(), display=display)
    for unknown in (x.text for x in element.iter() if x.text and x.text.startswith("\\")):
        getLogger(__name__).warning("the LaTeX command %s is not supported", unknown, location=node)
    for row in element.iter("mrow"):  # an operator such as deg needs a thin space before its argument
        for name, argument in pairwise(row):
            if (
                name.tag == "mi"
                and (name.text or "").isalpha()
                and len(name.text) > 1
                and argument.tag == "mi"
            ):
                name.text += "\N{THIN SPACE}"
    mathml = tostring(element, encoding="unicode").replace("&amp;#x", "&#x")
    translator.body.append(f'<div class="formula">{mathml}</div>' if display == "block" else mathml)
    raise nodes.SkipNode


def setup(app):
    """Register the typesetter, and the language of problem files, which is shown without colours."""
    from pygments.lexers.special import TextLexer

    app.add_lexer("rec", TextLexer)
    app.add_html_math_renderer(
        "mathml",
        inline_renderers=(lambda translator, node: _write_mathml(translator, node, "inline"), None),
        block_renderers=(lambda translator, node: _write_mathml(translator, node, "block"), None),
    )
