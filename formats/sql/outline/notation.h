#pragma once

#include "models/schema/dialect.h"

#include <QByteArrayList>
#include <QHash>

#include <vector>

namespace migrascope::sql::outline {

/// One part of a rule. The notation is explained with the rules, in rules.cpp.
struct Node {
    enum class Kind { Sequence, Choice, Optional, Repeat, List, Brackets, Keywords, Silent, Slot, Rule };

    Kind kind = Kind::Sequence;
    /// In lower case: a run of keywords, or the one silent token, slot or rule.
    QByteArrayList words{};
    std::vector<Node> parts{};
};

/// By name. Each is a Choice.
using Rules = QHash<QByteArray, Node>;

Rules readRules(const QByteArray &notation, Dialect dialect);
const Rules &rulesOf(Dialect dialect);

} // namespace migrascope::sql::outline
