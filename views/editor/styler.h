#pragma once

#include "models/items/cell.h"
#include "views/editor/syntax.h"

#include <QPalette>
#include <QTextLayout>

#include <memory>

namespace migrascope {

struct LineStyle {
    QList<QTextLayout::FormatRange> formats{};
    /// Strings and comments, in which a bracket is no bracket.
    QList<TextRange> prose{};
    /// Where folding regions start (an id above 0) and end (the same id, negated), in order.
    QList<int> regions{};
    /// What the next line starts in.
    int state = 0;
};

/// Styles a text line by line. The first line starts in state 0.
class Styler {
public:
    virtual ~Styler() = default;

    virtual LineStyle style(const QString &line, int state) = 0;
};

/// The best that this build has, and its name for the About box. The syntax must have a language.
std::unique_ptr<Styler> createStyler(const Syntax &syntax, const QPalette &palette);
QString highlighterName();

} // namespace migrascope
