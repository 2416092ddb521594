#include "formats/sql/undo/losses.h"
#include "formats/sql/undo/written_statement.h"
#include "models/schema/ddl/sql_text.h"
#include "models/source/tr.h"

#include <algorithm>

namespace migrascope::sql::undo {
namespace {

/// Goes through the up, knowing at each step which table has which name.
class StepReader {
public:
    StepReader(Dialect dialect, const Migration &migration, MarkedScript &script)
        : m_dialect(dialect), m_migration(migration), m_script(script)
    {
        for (const NamedObjectPtr &object : migration.before.objects()) {
            noteObject(*object);
            m_former << object->name;
        }
        for (const TablePtr &table : migration.before.tables())
            m_former << table->name;
    }

    void read(const Step &step)
    {
        const std::vector<WrittenStatement> statements = WrittenStatement::allIn(m_dialect, step.span.text());
        for (const WrittenStatement &statement : statements) {
            const auto mark = [&](Loss::Kind kind, const QString &message) {
                m_script.mark(-1,
                              {kind, {}, message.arg(QString::number(step.span.start().line), statement.excerpt())});
            };
            if (statement.matches("^create (?:temp|temporary) table ") ||
                (statements.size() > 1 && statement.matches("^create table ")))
                m_passing << statement.target().toLower();
            if (statement.writesRows() ? !writesOnlyWhatGoes(statement, statements.size() > 1)
                                       : statement.convertsInPlace())
                mark(Loss::Kind::Data, Tr::tr("Line %1 of the up changes rows: %2"));
            else if (statement.isUntracked(step) && !isAboutWhatGoes(statement))
                mark(Loss::Kind::Untracked, Tr::tr("Line %1 of the up has an effect outside the schema: %2"));
            else if (runsCode(statement))
                mark(Loss::Kind::Untracked,
                     Tr::tr("Line %1 of the up runs code that may change more than the schema: %2"));
        }
        m_passing.removeIf(
            [&](const QString &name) { return statements.size() > 1 && m_migration.before.tableIgnoringCase(name); });
        for (const Change &change : step.changes)
            std::visit([&](const auto &each) { note(each); }, change);
    }

private:
    template <Verb Action, typename Part>
    void note(const ChangeOf<Action, Part> &change)
    {
        if (change.table)
            m_tables.insert(change.table->qualifiedName().toLower(), change.table);
        if (Action == Verb::Add &&
            (std::is_same_v<Part, Table> || std::is_same_v<Part, NamedObject> || std::is_same_v<Part, Index>))
            m_made << change.after->name;
        if constexpr (std::is_same_v<Part, NamedObject>)
            noteObject(change.after ? *change.after : *change.before);
    }

    void noteObject(const NamedObject &object)
    {
        if (object.kind == NamedObject::Kind::Function)
            m_bodies[object.name.toLower()] += object.definition;
        if (object.kind == NamedObject::Kind::Trigger || object.kind == NamedObject::Kind::Rule)
            m_triggered << object.owner;
    }

    TablePtr tableNamed(const QString &name) const
    {
        return m_tables.value(name.toLower(), m_migration.before.tableIgnoringCase(name));
    }

    /// Rows of a new table and values of a new column go with these.
    bool writesOnlyWhatGoes(const WrittenStatement &statement, bool isInRebuild) const
    {
        if (m_passing.contains(statement.target().toLower()))
            return !isInRebuild || !statement.reshapesCopiedRows();
        const TablePtr table = tableNamed(statement.target());
        if (!table || !table->parents.isEmpty() || table->isView())
            return false;
        const TablePtr old = m_migration.before.table(table->id);
        if (!old)
            return !m_triggered.contains(table->id);
        const auto isNew = [&](const QString &name) {
            const Column *column = findPart(table->columns, name, Qt::CaseInsensitive);
            return column && !findPart(old->columns, column->id);
        };
        const QStringList columns = statement.assignedColumns();
        return !columns.isEmpty() && std::ranges::all_of(columns, isNew) && !m_triggered.contains(table->id);
    }

    /// A grant or setting on one thing that the up made.
    bool isAboutWhatGoes(const WrittenStatement &statement) const
    {
        const QString head = ddl::groupIn(
            statement.outline(),
            R"(^((?:(?:grant|revoke) .*? on|alter)(?: (?:table|only|materialized|view|sequence|index|type|domain|function|procedure|schema))*+)"
            R"( (?:\S+ \. )?\S+) (?!,))");
        const QString name = statement.names().value(head.count(' '));
        return !head.isEmpty() && m_made.contains(name) && !m_former.contains(name) && !statement.matches(R"(\) , )");
    }

    bool runsCode(const WrittenStatement &statement) const
    {
        static const QStringList harmless{"set_config",
                                          "count",
                                          "exists",
                                          "if",
                                          "in",
                                          "concat",
                                          "database",
                                          "coalesce",
                                          "select",
                                          "from",
                                          "and",
                                          "or",
                                          "where",
                                          "not",
                                          "max",
                                          "pg_sleep",
                                          "pg_advisory_xact_lock"};
        QString code = statement.code();
        const QStringList words =
            statement.matches("^(?:select|call) ") ? statement.outline().split(' ') : QStringList();
        for (qsizetype i = 1; i < words.size(); ++i) {
            const QString name = statement.names().value(i).toLower();
            if (name.isEmpty() || harmless.contains(name) || (words.value(i + 1) != u"(" && words[i - 1] != u"call"))
                continue;
            if (!m_bodies.contains(name))
                return true;
            code += m_bodies.value(name);
        }
        return reachesBeyondSchema(code);
    }

    Dialect m_dialect;
    const Migration &m_migration;
    MarkedScript &m_script;
    QHash<QString, TablePtr> m_tables;
    /// Temporary tables, and those that a rebuild fills.
    QSet<QString> m_passing;
    /// Unqualified names.
    QSet<QString> m_made;
    QSet<QString> m_former;
    QHash<QString, QString> m_bodies;
    QSet<ObjectId> m_triggered;
};

void markDoubts(const Migration &migration, MarkedScript &script)
{
    const QList<Doubt> &doubts = migration.after().doubts();
    for (qsizetype i = 0; i < doubts.size(); ++i) {
        const Doubt &doubt = doubts[i];
        const auto isTouched = [&](const QString &name) {
            return std::ranges::any_of(script.statements(),
                                       [&](const ddl::Statement &each) { return ddl::mentions(each.sql, name); });
        };
        const auto isTable = [&](const QString &name) {
            return migration.before.tableIgnoringCase(name) && isTouched(name);
        };
        QString message;
        if (i >= migration.before.doubts().size())
            message = Tr::tr("The statement at %1 was not understood. Undo it by hand.");
        else if (doubt.names.isEmpty() || std::ranges::any_of(doubt.names, isTable))
            message = Tr::tr(
                "The earlier statement at %1 was not understood, so the schema that this goes back to is uncertain.");
        if (!message.isEmpty())
            script.mark(-1, {Loss::Kind::NotUnderstood, {}, message.arg(placeOf(doubt.cause))});
    }
}

} // namespace

void markSteps(Dialect dialect, const Migration &migration, MarkedScript &script)
{
    markDoubts(migration, script);
    StepReader reader(dialect, migration, script);
    for (const Step &step : migration.up.steps)
        reader.read(step);
}

} // namespace migrascope::sql::undo
