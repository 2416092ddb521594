#pragma once

#include "models/items/cell.h"
#include "views/source/highlighter.h"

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
    };

    explicit Grammar(QList<Rule> allRules);

    QList<Rule> rules;
    /// Group n + 1 is the start of rule n.
    QRegularExpression anyRule;
};

/// Null for Language::None.
const Grammar *grammarOf(Language language);

} // namespace migrascope
