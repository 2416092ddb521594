#pragma once

#include "models/items/cell.h"
#include "views/editor/syntax.h"

#include <QRegularExpression>

namespace migrascope {

/// What the built-in highlighter knows of a language. The earliest match wins, and then the first rule.
struct Grammar {
    struct Rule {
        Tone tone = Tone::Neutral;
        /// Never matches the empty text, and captures nothing.
        QString start{};
        /// Set for a region, which runs on to this, over lines if need be.
        QRegularExpression end{};

        /// A string or a comment.
        bool isProse() const;
    };

    explicit Grammar(QList<Rule> allRules);

    QList<Rule> rules;
    /// Group n + 1 is the start of rule n.
    QRegularExpression anyRule;
};

/// The syntax must have a language.
const Grammar &grammarOf(const Syntax &syntax);

} // namespace migrascope
