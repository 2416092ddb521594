#pragma once

#include "formats/depot/authoring/vocabulary.h"

/// The functions and keywords of expressions, each with what it means.

namespace migrascope::depot {

struct FunctionHelp {
    /// What a method is called on. A free function is called on Nothing.
    enum Receiver { Nothing = 0, Text = 1, Number = 2, Instant = 4, Collection = 8, Map = 16, Other = 32, Any = 63 };

    /// `split(separator)`.
    QString signature{};
    int receivers = Nothing;
    QString meaning{};

    QString name() const { return signature.section(u'(', 0, 0); }
};

QList<FunctionHelp> functionHelp();

/// Those that can begin a value, and those that follow one.
Words leadingKeywords();
Words followingKeywords();
Words builtInFieldWords();

} // namespace migrascope::depot
