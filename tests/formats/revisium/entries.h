#pragma once

#include "formats/revisium/revisium_format.h"
#include "tests/support/printing.h"
#include "tests/support/project.h"

/// Builds migration files from short texts. In these, a backtick stands for a double quote.
namespace migrascope::testing::entries {

inline const QString text = "{`type`: `string`, `default`: ``}";
inline const QString number = "{`type`: `number`, `default`: 0}";

QString keyTo(const QString &table);
QString listOf(const QString &items);
/// In the released spelling, with every field required.
QString object(const QList<std::pair<QString, QString>> &fields);

QString add(const QString &path, const QString &value);
QString replace(const QString &path, const QString &value);
QString drop(const QString &path);
QString moveTo(const QString &from, const QString &path);

/// Without an id. The hash is `?`.
QString create(const QString &table, const QString &schema);
QString update(const QString &table, const QStringList &patches, const QString &key = "patches");
QString renameTable(const QString &table, const QString &newName);
QString removeTable(const QString &table);

/// One entry on each line from the second on. An entry without an id gets one that is later than all before it.
QByteArray fileOf(const QStringList &entries);
History loadFile(const QByteArray &bytes);
/// Puts the computed hash in place of each `?`.
QByteArray withHashes(QByteArray bytes);
History loadHashed(const QStringList &entries);

using Statuses = QList<HashCheck::Status>;
Statuses hashStatuses(const History &history);

} // namespace migrascope::testing::entries
