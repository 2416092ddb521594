#pragma once

#include "formats/sql/mysql/catalog/execution.h"

/// Tables, views, triggers and databases are named exactly, as on Linux. All other names ignore case.

namespace migrascope::sql::mysql {

inline bool sameName(const QString &left, const QString &right)
{
    return left.compare(right, Qt::CaseInsensitive) == 0;
}

template <typename Parts>
auto findNamed(Parts &parts, const QString &name)
{
    return findPart(parts, name, Qt::CaseInsensitive);
}

QString nounOf(ObjectKind kind);
bool isTemporary(const Table &table);
/// The schema, or the connection's temporary tables.
Schema &homeOf(const Execution &run, const Table &table);

/// The namespace that a name is looked up in.
QString spaceOf(const Execution &run, const Name &name);
/// The same for something new. The first database that a history names without creating it is taken to be its own.
QString spaceForNew(const Execution &run, const Name &name);
/// The name is in a database whose contents the history does not show.
bool liesOutsideHistory(const Execution &run, const Name &name);

/// A temporary table hides another of its name.
TablePtr findTable(const Execution &run, const Name &name);
/// Reports a table or view that is missing. One that differs only in case is returned, with a warning.
TablePtr requireTable(const Execution &run, const Name &name);
/// The same, and refuses a view.
TablePtr requireBaseTable(const Execution &run, const Name &name);
const Column *requireColumn(const Execution &run, const Table &table, const Name &name);
NamedObjectPtr findObject(const Execution &run, ObjectKind kind, const Name &name);
QString routineKey(ObjectKind kind, const QString &space, const QString &name);
NamedObject::Kind schemaKindOf(ObjectKind kind);

void refuseMissing(const Execution &run, ObjectKind kind, const Name &name);
void refuseDuplicate(const Execution &run, const QString &noun, const Name &name, const QString &table = {});
/// Refuses a name that is empty, too long or ends with a space.
void checkName(const Execution &run, const Name &name);
/// About a table's keys. It is only a warning where MySQL and MariaDB have given that table different ones.
void refuseForKey(const Execution &run, const Table &table, const char *rule, const Span &span, const QString &message,
                  const Advice &help = {});

} // namespace migrascope::sql::mysql
