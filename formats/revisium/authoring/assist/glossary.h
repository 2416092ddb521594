#pragma once

#include <QMap>
#include <QStringList>

namespace migrascope::revisium {

// Each gives whole sentences, or nothing for a word that it does not know.

/// A key of an entry or of a patch.
QString entryKeyMeaning(const QString &key);
QString keywordMeaning(const QString &keyword);
/// A fixed value of `changeType`, `op`, `type`, `format` or `contentMediaType`. A system schema counts as a `type`.
QString wordMeaning(const QString &key, const QString &word);

struct FormulaFunction {
    QString parameters{};
    QString meaning{};
};

/// By name, in lower case.
QMap<QString, FormulaFunction> formulaFunctions();

} // namespace migrascope::revisium
