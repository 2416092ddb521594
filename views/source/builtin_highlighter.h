#pragma once

#include "views/source/highlighter.h"

#include <QSyntaxHighlighter>

namespace migrascope {

struct Grammar;

/// A small highlighter for systems that have no KSyntaxHighlighting.
class BuiltinHighlighter : public QSyntaxHighlighter, public Highlighter {
public:
    explicit BuiltinHighlighter(QTextDocument *document);

    void configure(Language language, const QPalette &palette) override;

protected:
    void highlightBlock(const QString &text) override;

private:
    /// Colours from `start` to the end of the region, and gives the position after it.
    int highlightRegion(int rule, const QString &text, int start, int searchFrom);

    const Grammar *m_grammar = nullptr;
    QPalette m_palette;
};

} // namespace migrascope
