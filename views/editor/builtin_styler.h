#pragma once

#include "views/editor/styler.h"

namespace migrascope {

struct Grammar;

/// A small stand-in for systems that have no KSyntaxHighlighting.
class BuiltinStyler : public Styler {
public:
    BuiltinStyler(const Syntax &syntax, const QPalette &palette);

    LineStyle style(const QString &line, int state) override;

private:
    /// Styles what a rule has matched, with the rest of its region, and gives the position after that.
    int apply(int rule, const QString &line, int start, int end, LineStyle &style) const;

    const Grammar &m_grammar;
    QList<QTextCharFormat> m_formats;
};

} // namespace migrascope
