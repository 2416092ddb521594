#include "formats/revisium/runbook/relational_plan.h"

#include "formats/revisium/replay/documents.h"
#include "formats/revisium/runbook/table_update.h"
#include "models/source/tr.h"

#include <map>

namespace migrascope::revisium {
namespace {

Path tokensOf(const Node &pointer)
{
    Path path = pointer.text.split('/').mid(1);
    return path.replaceInStrings("~1", "/").replaceInStrings("~0", "~");
}

class RelationPlanner {
public:
    RelationPlanner(Dialect dialect, Spelling spelling)
        : m_dialect(dialect), m_spelling(spelling), m_names(dialect, NamePool::Of::Tables)
    {
    }

    ProjectedEntry project(const Entry &entry, const Migration &migration)
    {
        const bool exists = m_tables.contains(entry.table.text);
        if (!entry.isComplete || !migration.skipReason.isEmpty() || exists == (entry.kind == Entry::Kind::Init))
            return {};
        const bool isGone = !migration.after().table(entry.table.text);
        if (entry.kind == Entry::Kind::Init)
            create(entry);
        else if (entry.kind == Entry::Kind::Update)
            update(entry);
        else if (entry.kind == Entry::Kind::Rename && isGone && !m_tables.contains(entry.newName.text))
            rename(entry);
        else if (entry.kind == Entry::Kind::Remove && isGone)
            remove(entry);
        return std::exchange(m_output, {});
    }

private:
    TableLookup lookup() const
    {
        return [this](const QString &name) { return m_tables.contains(name) ? m_tables.at(name).name : QString(); };
    }

    TableWriter writerOf(ProjectedTable &table, const Entry &entry)
    {
        for (ProjectedColumn &column : table.columns)
            column.cause = entry.span;
        return {m_dialect, table, m_names, m_output, entry.span};
    }

    void create(const Entry &entry)
    {
        const QString &name = entry.table.text;
        ProjectedTable &table =
            m_tables.emplace(name, ProjectedTable{m_names.claim(name), NamePool(m_dialect, NamePool::Of::Columns)})
                .first->second;
        table.document = entry.schema;
        table.columnNames.claim(idColumn);
        const QList<Path> paths = columnPathsOf(table.document);
        for (const Path &path : paths)
            table.columns.insert(path, {table.columnNames.claim(columnNameOf(path)),
                                        columnSpecOf(m_dialect, table.document, path, lookup())});
        writerOf(table, entry).create(paths);
        noteNames(name);
    }

    void update(const Entry &entry)
    {
        ProjectedTable &table = m_tables.at(entry.table.text);
        const std::vector<SchemaStep> steps = stepsOf(entry, table.document);
        TableWriter writer = writerOf(table, entry);
        TableUpdate(m_dialect, entry.table.text, table, writer, lookup(), m_output).apply(steps, entry.span);
        noteNames(entry.table.text);
    }

    std::vector<SchemaStep> stepsOf(const Entry &entry, Node document)
    {
        std::vector<SchemaStep> steps;
        QList<Path> movedTo;
        for (const Patch &patch : entry.patches) {
            SchemaStep step{patch.span, document};
            const PatchResult result = patch.operation ? patchDocument(document, patch, m_spelling) : PatchResult();
            if (!patch.operation || !result)
                continue;
            if (tripsOverMove(patch, movedTo, m_spelling))
                m_output.steps << ProjectionGap{
                    patch.span, Tr::tr("After a move in the same migration, Revisium fails on this patch "
                                       "or applies it to the wrong node. Put it in a migration of its own.")};
            step.after = document;
            step.isMove = result->moved.has_value();
            step.transfer = result->moved;
            if (result->moved)
                movedTo << result->moved->second;
            if (patch.operation == Patch::Operation::Copy)
                step.transfer = {tokensOf(patch.from), tokensOf(patch.path)};
            if (patch.operation == Patch::Operation::Replace && m_spelling == Spelling::Released)
                step.replaced = patch.path.text.split('/').mid(1);
            steps.push_back(std::move(step));
        }
        return steps;
    }

    void rename(const Entry &entry)
    {
        auto moved = m_tables.extract(entry.table.text);
        moved.key() = entry.newName.text;
        ProjectedTable &renamed = m_tables.insert(std::move(moved)).position->second;
        const QString oldName = renamed.name;
        writerOf(renamed, entry).rename(entry.newName.text);
        for (auto &[name, table] : m_tables) {
            for (ProjectedColumn &column : table.columns) {
                if (column.spec.referencedTable == oldName)
                    column.spec.referencedTable = renamed.name;
            }
            // The released server also resets the defaults of a table whose keys it rewrites.
            if (followRename(table.document, entry, m_spelling)) {
                TableWriter writer = writerOf(table, entry);
                TableUpdate(m_dialect, name, table, writer, lookup(), m_output).settle();
            }
        }
        noteNames(entry.newName.text);
    }

    void remove(const Entry &entry)
    {
        writerOf(m_tables.at(entry.table.text), entry).drop();
        m_tables.erase(entry.table.text);
    }

    void noteNames(const QString &name)
    {
        const auto note = [this](const QString &text) {
            if (!m_noted.contains(text))
                m_output.notes << text;
            m_noted << text;
        };
        const ProjectedTable &table = m_tables.at(name);
        if (table.name != name)
            note(Tr::tr(R"(The table "%1" is stored as "%2".)").arg(name, table.name));
        for (auto column = table.columns.cbegin(); column != table.columns.cend(); ++column) {
            if (column->name != columnNameOf(column.key()))
                note(Tr::tr(R"(The field "%1" of "%2" is stored as "%3".)")
                         .arg(columnNameOf(column.key()), name, column->name));
        }
    }

    Dialect m_dialect;
    Spelling m_spelling;
    NamePool m_names;
    std::map<QString, ProjectedTable> m_tables;
    QSet<QString> m_noted;
    ProjectedEntry m_output;
};

} // namespace

RelationalPlan planRelations(const MigrationFile &source, const History &history, Dialect dialect)
{
    RelationPlanner planner(dialect, source.spelling);
    RelationalPlan plan;
    plan.reserve(history.migrations.size());
    for (size_t i = 0; i < history.migrations.size(); ++i)
        plan.push_back(planner.project(source.entries[i], history.migrations[i]));
    return plan;
}

} // namespace migrascope::revisium
