#include "formats/rorm/replay/judge.h"

#include "formats/rorm/replay/columns.h"
#include "formats/rorm/replay/engine_choice.h"
#include "formats/rorm/replay/engine_limits.h"
#include "models/source/suggestion.h"
#include "models/source/tr.h"

namespace migrascope::rorm {

void Judge::endMigration()
{
    for (const PendingKey &pending : std::exchange(m_pendingKeys, {}))
        checkTarget(pending);
    m_replay = nullptr;
}

bool Judge::ignoresCase() const
{
    return m_engine.dialect != Dialect::Postgres && !isGuess(m_engine);
}

TablePtr Judge::findTable(const QString &name) const
{
    const TablePtr table = m_replay->schema().table({}, name);
    const bool isExact = table || !ignoresCase() || m_engine.dialect == Dialect::MySql;
    return isExact ? table : m_replay->schema().tableIgnoringCase(name);
}

const Column *Judge::findColumn(const Table &table, const QString &name) const
{
    return findPart(table.columns, name, ignoresCase() ? Qt::CaseInsensitive : Qt::CaseSensitive);
}

TablePtr Judge::existingTable(const Node &name)
{
    TablePtr table = findTable(name.text);
    if (!table && !isExcused(name.text)) {
        refuse({name.text},
               Diagnostic::error(rule::unknownTable, name.span,
                                 name.text.isEmpty() ? Tr::tr("No model is named here yet")
                                                     : Tr::tr("Table \"%1\" does not exist").arg(name.text),
                                 suggestName(name.text, m_replay->schema().tableNames())));
        excuse({name.text});
    }
    return table;
}

const Column *Judge::existingColumn(const Table &table, const QString &name, const Span &span)
{
    const Column *column = findColumn(table, name);
    if (!column && !table.hasUnknownColumns)
        refuse({table.name, name},
               Diagnostic::error(rule::unknownColumn, span,
                                 name.isEmpty()
                                     ? Tr::tr("No field is named here yet")
                                     : Tr::tr(R"(Column "%1" does not exist in table "%2")").arg(name, table.name),
                                 suggestName(name, table.columnNames())));
    return column;
}

bool Judge::isFreeTableName(const QString &name, const Span &span)
{
    const TablePtr other = findTable(name);
    if (other)
        refuse({name},
               Diagnostic::error(rule::duplicateObject, span, Tr::tr("Table \"%1\" already exists").arg(other->name)));
    return !other;
}

bool Judge::isFreeColumnName(const Table &table, const QString &name, const Span &span)
{
    const Column *other = findColumn(table, name);
    if (other)
        refuse({table.name, name},
               Diagnostic::error(rule::duplicateObject, span,
                                 Tr::tr(R"(Column "%1" already exists in table "%2")").arg(other->name, table.name)));
    return other == nullptr;
}

void Judge::checkForeignKey(const Table &table, const Field &field)
{
    const Annotation *annotation = field.find(Annotation::Kind::ForeignKey);
    if (!annotation)
        return;
    for (const Constraint &key : table.constraints) {
        if (key.kind != Constraint::Kind::ForeignKey || key.columns.value(0).name != field.name)
            continue;
        const PendingKey pending{table.id, key.id,
                                 annotation->value[key.referencedTable.id ? "ColumnName" : "TableName"].span};
        if (m_engine.dialect == Dialect::Sqlite)
            m_pendingKeys.insert(key.id, pending);
        else
            checkTarget(pending);
    }
}

void Judge::checkTarget(const PendingKey &pending)
{
    const TablePtr table = m_replay->schema().table(pending.table);
    const Constraint *key = table ? findPart(table->constraints, pending.key) : nullptr;
    if (!key)
        return;
    const QString name = key->referencedTable.name;
    const QString column = key->referencedColumns.value(0).name;
    const TablePtr target = findTable(name);
    const Column *own = table->column(key->columns.value(0).name);
    const Column *referenced = target ? findColumn(*target, column) : nullptr;
    if (own && referenced && !isExcused(name) && !m_replay->schema().doubtAbout(name))
        warnOfFailingSql(pending.span, foreignKeyFailure(*own, *target, *referenced, m_engine.dialect));
    // Raw SQL may leave the column to the primary key, and a missing key has been reported already.
    const bool namesNone = key->referencedColumns.isEmpty() || !pending.span.isValid();
    if (target && (namesNone || target->hasUnknownColumns || referenced))
        return;

    Diagnostic problem =
        target ? Diagnostic::error(rule::unknownColumn, pending.span,
                                   Tr::tr(R"(Table "%1" refers to column "%2" of "%3", which does not exist)")
                                       .arg(table->name, column, name),
                                   suggestName(column, target->columnNames()))
               : Diagnostic::error(
                     rule::unknownTable, pending.span,
                     Tr::tr(R"(Table "%1" refers to table "%2", which does not exist)").arg(table->name, name),
                     suggestName(name, m_replay->schema().tableNames()));
    if (name.isEmpty())
        problem.message = Tr::tr("No model is named here yet");
    else if (target && column.isEmpty())
        problem.message = Tr::tr("No field is named here yet");
    if (m_engine.dialect == Dialect::Sqlite) {
        problem.severity = Severity::Warning;
        problem.help =
            (problem.help + ' ' +
             Tr::tr("SQLite runs the migration, but then refuses new rows. Other engines refuse the migration."))
                .trimmed();
        if (pending.targetWasDropped)
            problem.rule = rule::dependentObject;
    }
    refuse(target ? QStringList{name, column} : QStringList{name}, problem);
}

void Judge::checkUnused(const Table &table, const Column *column, const Span &span)
{
    const auto needs = [&](const Constraint &key) {
        return key.referencedTable.id == table.id && (!column || covers(key.referencedColumns, column->id));
    };
    const auto isUsed = [&](const Dependency &use) {
        return use.object == table.id && (!column || use.part == column->id);
    };
    for (const ObjectId id : m_replay->schema().dependentsOf(table.id)) {
        const TablePtr other = m_replay->schema().table(id);
        if (!other)
            continue;
        const auto key = std::ranges::find_if(other->constraints, needs);
        const bool hasKey = key != other->constraints.end();
        const bool viewNeedsIt = m_engine.dialect == Dialect::Postgres && std::ranges::any_of(other->uses, isUsed);
        if (hasKey && m_engine.dialect == Dialect::Sqlite) {
            m_pendingKeys.insert(key->id, {id, key->id, span, true});
        } else if (hasKey || viewNeedsIt) {
            const QString message = column ? Tr::tr(R"(Column "%1" cannot be dropped while "%2" refers to it)")
                                           : Tr::tr(R"(Table "%1" cannot be dropped while "%2" refers to it)");
            return refuse({table.name, other->name},
                          Diagnostic::error(rule::dependentObject, span,
                                            message.arg(column ? column->name : table.name, other->name)));
        }
    }
}

void Judge::warnOfFailingSql(const Span &span, const QString &reason)
{
    if (reason.isEmpty())
        return;
    const QString help = isGuess(m_engine)
                             ? Tr::tr("This holds if the engine is %1. Name it with --dialect or in migrascope.toml.")
                             : Tr::tr("On %1, change the operation or write this step as RawSQL.");
    m_replay->report(Diagnostic::warning(rule::unsupportedSql, span, reason, help.arg(dialectName(m_engine.dialect))));
}

void Judge::refuse(const QStringList &subjects, const Diagnostic &error)
{
    // The last subject is the most exact.
    if (!isExcused(subjects.last()))
        m_replay->refuse(subjects, error);
}

void Judge::excuse(const QStringList &names)
{
    m_excused.unite({names.begin(), names.end()});
}

} // namespace migrascope::rorm
