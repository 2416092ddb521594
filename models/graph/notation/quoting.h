#pragma once

#include <QString>

/// Any text, written so that Graphviz or Mermaid shows it as it is. A line feed breaks the line; other control
/// characters, which neither can draw, become their Unicode pictures.
namespace migrascope::graph {

/// With its quotes, for an id, a label or a tooltip. Not for the labels of record shapes.
QString dotString(const QString &text);

/// For the text of an HTML-like label, or the value of an attribute in one. Graphviz refuses an empty element, so an
/// empty text becomes a space.
QString dotHtml(const QString &text);

/// With its quotes, for a label or an alias. Mermaid's ids cannot be quoted: make them up (`n1`).
QString mermaidString(const QString &text);

} // namespace migrascope::graph
