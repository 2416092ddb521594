#pragma once

#include <QSet>
#include <QStringList>

namespace migrascope::sql::postgres {

/// The names in a list that has spaces between them.
QSet<QString> wordsOf(const QString &text);

/// Cut to the 63 bytes that a name may have, between two characters.
QString truncatedName(const QString &name);

/// `first_second_label` within 63 bytes, shortening the longer of the first two as the server does.
QString madeUpName(const QString &first, const QString &second, const QString &label);

/// In double quotes if it needs them.
QString quotedIfNeeded(const QString &name);

/// The parts of a name that is given in a string, as in `'public."Orders"'::regclass`.
QStringList splitName(const QString &text);

/// An expression's text with every mention of one column replaced.
QString withColumnRenamed(const QString &expression, const QString &from, const QString &to);

} // namespace migrascope::sql::postgres
