#pragma once

#include "formats/depot/expression/expression.h"
#include "formats/document/node.h"

namespace migrascope::depot {

/// A value with the place where it is written.
struct Written {
    QString text{};
    Span span{};
};

struct Assignment {
    Written property{};
    Span span{};
    expression::Expression value{};
};

/// An expression migration.
struct Entry {
    Span span{};
    Written target{};
    /// 0 where it is left out.
    qint64 fromVersion = 0;
    qint64 toVersion = 0;
    /// Empty where it is left out.
    Written source{};
    std::optional<expression::Expression> filter{};
    QList<Assignment> assignments{};
    /// What is wrong with it whichever versions are deployed.
    Diagnostics problems{};
    /// Its `properties` could not be read, so they cannot be said to lack one.
    bool hasUnknownAssignments = false;
    /// Its file does not parse, so nothing is concluded from it but its id.
    bool isSketch = false;

    bool copiesRows() const { return fromVersion == 0 && !source.text.isEmpty(); }
    bool isFiltered() const { return filter && !filter->isTrueLiteral(); }
    const Assignment *assignment(const QString &property) const;
};

/// Gives nothing, and reports all to `sink`, if the target or the versions cannot be read.
std::optional<Entry> readEntry(const Node &node, Diagnostics &sink);

} // namespace migrascope::depot
