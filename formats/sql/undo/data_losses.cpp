#include "formats/sql/undo/losses.h"
#include "models/schema/ddl/transition.h"
#include "models/schema/ddl/type_range.h"
#include "models/source/tr.h"

#include <algorithm>

namespace migrascope::sql::undo {
namespace {

/// The engine gives each row a value by itself.
bool fillsItself(Dialect dialect, const Table &table, const Column &column)
{
    const Constraint *key = table.primaryKey();
    const bool isRowId = dialect == Dialect::Sqlite && key && key->columns.size() == 1 &&
                         key->columns.first().id == column.id &&
                         column.type.compare("integer", Qt::CaseInsensitive) == 0;
    return column.defaultValue || isRowId || column.properties.contains("identity") ||
           column.properties.contains("auto_increment");
}

QList<Loss> lossesOfColumn(Dialect dialect, const Table &table, const Column &column, const QString &subject)
{
    if (column.properties.contains("generated"))
        return {};
    QList<Loss> losses{
        Loss{Loss::Kind::Data, subject, Tr::tr(R"(Column "%1" comes back without its values.)").arg(subject)}};
    if (!column.nullable && !fillsItself(dialect, table, column)) {
        const QString message =
            dialect == Dialect::MySql
                ? Tr::tr(
                      R"("%1" is NOT NULL and has no default, so every row gets a zero or empty value, which a key may refuse.)")
                : Tr::tr(
                      R"("%1" is NOT NULL and has no default, so this fails if the table has rows. Give it a default, or fill it before making it NOT NULL.)");
        losses << Loss{Loss::Kind::MayFail, subject, message.arg(subject)};
    }
    return losses;
}

QList<Loss> lossesOfMaking(Dialect dialect, const Migration &migration, const ddl::Key &key)
{
    if (ddl::entityAt(migration.after(), key))
        return {};
    const QString subject = ddl::subjectOf(migration.before, key);
    if (const NamedObjectPtr object = migration.before.object(key.first)) {
        const bool comesWithColumn =
            object->owner != 0 && !ddl::entityAt(migration.after(), {object->owner, object->uses.value(0).part});
        if (object->kind != NamedObject::Kind::Sequence || comesWithColumn)
            return {};
        return {Loss{Loss::Kind::Data, subject,
                     Tr::tr(R"(Sequence "%1" starts anew, and may repeat values that are in use.)").arg(subject)}};
    }
    const Table &table = *migration.before.table(key.first);
    if (table.isView() || table.properties.contains("server"))
        return {};
    if (const Column *column = findPart(table.columns, key.second))
        return lossesOfColumn(dialect, table, *column, subject);
    if (key.second != 0 || table.kind != Table::Kind::Table)
        return {};
    return {Loss{Loss::Kind::Data, subject, Tr::tr(R"(Table "%1" comes back without its rows.)").arg(subject)}};
}

QList<Loss> lossesOfAltering(Dialect dialect, const Migration &migration, const ddl::Key &key)
{
    const TablePtr table = migration.after().table(key.first);
    const Column *now = table ? findPart(table->columns, key.second) : nullptr;
    if (!now)
        return {};
    const Column &was = *findPart(migration.before.table(key.first)->columns, key.second);
    const QString subject = ddl::subjectOf(migration.before, key);
    QList<Loss> losses;
    if (!ddl::holdsAllOf(dialect, now->type, was.type)) {
        const QString message = Tr::tr(R"(Whatever the values of "%1" lost when they went from %2 to %3 stays lost.)");
        losses << Loss{Loss::Kind::Data, subject, message.arg(subject, was.type, now->type)};
    }
    const bool isOtherType = was.type == now->type && was.uses.value(0) != now->uses.value(0) &&
                             !ddl::entityAt(migration.after(), {was.uses.value(0).object, 0}) &&
                             ddl::mentions(was.type, ddl::subjectOf(migration.before, {was.uses.value(0).object, 0}));
    if (dialect != Dialect::Sqlite &&
        (!ddl::holdsAllOf(dialect, was.type, now->type) || (isOtherType && !was.uses.isEmpty()))) {
        const QString message = Tr::tr(R"(A value of "%1" that does not fit %2 is refused or rounded.)");
        losses << Loss{Loss::Kind::MayFail, subject, message.arg(subject, was.type)};
    }
    if (now->nullable && !was.nullable)
        losses << Loss{Loss::Kind::MayFail, subject,
                       Tr::tr(R"("%1" becomes NOT NULL, so fill in its nulls first.)").arg(subject)};
    return losses;
}

/// A foreign key to what comes back empty, from values that have stayed.
QList<Loss> lossesOfKey(const Migration &migration, const ddl::Key &key)
{
    const TablePtr table = migration.before.table(key.first);
    const Constraint *foreign = table ? findPart(table->constraints, key.second) : nullptr;
    if (!foreign || !ddl::isForeignKey(*foreign) || !foreign->validated)
        return {};
    const auto staysIn = [&](ObjectId id) {
        return [&migration, id](const Reference &column) {
            return column.id == 0 || ddl::entityAt(migration.after(), {id, column.id});
        };
    };
    if (!std::ranges::all_of(foreign->columns, staysIn(table->id)) ||
        std::ranges::all_of(foreign->referencedColumns, staysIn(foreign->referencedTable.id)))
        return {};
    const QString message = Tr::tr(R"(Rows of "%1" may point at values that "%2" does not have.)");
    return {Loss{Loss::Kind::MayFail, ddl::subjectOf(migration.before, key),
                 message.arg(table->qualifiedName(), foreign->referencedTable.name)}};
}

} // namespace

void markData(Dialect dialect, const Migration &migration, MarkedScript &script)
{
    for (qsizetype i = 0; i < script.statements().size(); ++i) {
        const ddl::Statement &statement = script.statements()[i];
        QList<Loss> losses;
        for (const ddl::Key &key : statement.makes)
            losses << lossesOfMaking(dialect, migration, key) << lossesOfKey(migration, key);
        for (const ddl::Key &key : statement.alters)
            losses << lossesOfAltering(dialect, migration, key);
        for (const Loss &loss : std::as_const(losses)) {
            // Going onward, nothing is expected back.
            if (loss.kind != Loss::Kind::Data || script.heading() == Heading::Back)
                script.mark(i, loss);
        }
    }
}

} // namespace migrascope::sql::undo
