#pragma once

#include "models/schema/dialect.h"
#include "models/source/diagnostic.h"

#include <QStringList>

namespace migrascope::sql {

/// A name that a statement gives and nothing has. Each function gives "Did you mean ...?" or nothing, with a fix where
/// the nearest candidate can be written in its place.
struct Slip {
    Dialect dialect = Dialect::Postgres;
    /// That of the diagnostic. It may also hold the name's quotes and qualifiers.
    Span span{};
    QString name{};

    /// The user's own names, which get quotes if they need them.
    Advice forName(const QStringList &names) const;
    /// The same for qualified names, of which those in `spaces` are in reach. One that has this very name in another
    /// namespace is offered with its qualifier, unless the statement gives one.
    Advice forQualifiedName(const QStringList &names, const QStringList &spaces, bool isQualified) const;
    /// Keywords and built-in types, in lower case. They take the case of the slip.
    Advice forWord(const QStringList &words) const;
    /// What stands in a string.
    Advice forLabel(const QStringList &labels) const;
};

} // namespace migrascope::sql
