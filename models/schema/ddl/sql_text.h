#pragma once

#include "models/schema/dialect.h"
#include "models/schema/schema.h"

#include <QHash>
#include <QSet>

namespace migrascope::ddl {

/// From a present name to a new one.
using NewNames = QHash<QString, QString>;

/// A pattern for one name, plain or quoted, and for one that may be qualified.
QString namePattern();
QString qualifiedNamePattern();

/// The same for texts that differ only in white space, the case of keywords and needless quotes.
QString normalized(Dialect dialect, const QString &sql);
/// Every word in lower case, those in strings too: all that a body can be about.
QSet<QString> wordsIn(const QString &sql);
bool mentions(const QString &sql, const QString &name);
/// Names that are called or cast to are no columns, and stay.
QString withColumnsRenamed(Dialect dialect, const QString &expression, const NewNames &names);
/// Replaces the first group of the first match, if there is one. Case is ignored, and a dot matches a line end.
QString withGroupReplaced(QString text, const QString &pattern, const QString &replacement);
/// That group, or nothing.
QString groupIn(const QString &text, const QString &pattern);

/// A space and the text, or nothing.
QString clauseIf(bool condition, const QString &text);
/// ` KEYWORD value` if the entity has the property.
QString clauseFor(const Entity &entity, const QString &property, const QString &keyword);
/// In brackets, one to a line.
QString bracketedLines(const QStringList &items);
/// `FOREIGN KEY (a) REFERENCES target (b)`, then `match`, then the actions.
QString foreignKeyClause(Dialect dialect, const Constraint &key, const Schema &schema, const QString &match = {});

} // namespace migrascope::ddl
