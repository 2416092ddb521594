#include "formats/hasura/authoring/undo/down_text.h"

#include "formats/document/document.h"
#include "formats/hasura/actions/catalog.h"
#include "formats/hasura/authoring/nodes.h"
#include "formats/hasura/authoring/undo/metadata_undo.h"
#include "formats/hasura/authoring/undo/sql_steps.h"
#include "formats/sql/undo/undo_sql.h"

#include <algorithm>

namespace migrascope::hasura {
namespace {

/// The server makes and drops these itself, with their event triggers.
Schema withoutServerTriggers(const Scope &scope)
{
    Schema schema = scope.schema;
    for (const ItemPtr &trigger : scope.metadata.ofKind(Item::Kind::EventTrigger))
        removeDatabaseTriggers(schema, *trigger);
    return schema;
}

QString commentLines(const QStringList &remarks, const QString &marker)
{
    QString lines;
    for (const QString &remark : remarks)
        lines += remark.isEmpty() ? QString() : marker + onOneLine(remark) + u'\n';
    return lines;
}

bool cannotBeUndone(const QString &type)
{
    return QStringList{"insert",
                       "update",
                       "delete",
                       "invoke_event_trigger",
                       "redeliver_event",
                       "create_scheduled_event",
                       "drop_inconsistent_metadata"}
        .contains(type);
}

class DownWriter {
public:
    DownWriter(const Record &record, const History &history, int index)
        : m_record(record),
          m_history(history),
          m_index(index),
          m_up(record.plan[index].up),
          m_start(record, history, index),
          m_rehearsal(record, history, index + 1)
    {
    }

    DownText write()
    {
        const sql::Undo undo = undoOfSql();
        DownText text = m_record.runsYaml() ? withMetadata(undo) : DownText{.sql = undo.sql};
        QStringList remarks = remarksOnUp();
        if (m_record.runsYaml())
            remarks += remarksOnOutcome(text);
        if (text.yaml.isEmpty())
            text.sql.prepend(commentLines(remarks, "-- "));
        else
            text.yaml.prepend(commentLines(remarks, "# "));
        return text;
    }

private:
    sql::Undo undoOfSql() const
    {
        std::vector<Migration> migrations;
        for (int i = 0; i <= m_index; ++i)
            migrations.push_back(withStatementsAsRun(m_history.migrations[i], m_record.plan[i].up));
        migrations.back().before = withoutServerTriggers(m_start.scope());
        migrations.back().up.after = withoutServerTriggers(m_rehearsal.scope());
        return sql::undoSql(Dialect::Postgres, migrations.back(), std::span(migrations).first(m_index));
    }

    /// A down's SQL file runs after its YAML file, so it can have the SQL only if no action must follow that.
    DownText withMetadata(const sql::Undo &undo) const
    {
        auto [actions, later] =
            undoMetadata(m_start.scope(), m_rehearsal.scope(), m_rehearsal.schemaAfterSql(undo.sql));
        const bool usesSqlFile = m_up.first()->listed.name.isSql() && (later.empty() || !undo.hasStatements);
        DownText text{.sql = usesSqlFile ? undo.sql : QString()};
        // A file without actions counts as missing, and would stop a rollback.
        if (!usesSqlFile && (undo.hasStatements || (actions.empty() && later.empty())))
            actions.push_back({actionNode("run_sql", mapOfPresent({{"sql", textNode(undo.sql)}}))});
        else if (!usesSqlFile)
            text.yaml = commentLines(undo.messages(), "# ");
        actions.insert(actions.end(), later.begin(), later.end());

        const Habit habit =
            Habit::of(m_up.last()->listed.name.isYaml() ? parseYaml(m_up.last()->source).root : Node(), m_record);
        for (const auto &[action, remark] : actions)
            text.yaml += commentLines({remark}, "# ") + writeYaml(listNode({habit.arranged(action)}), habit.style);
        return text;
    }

    QStringList remarksOnUp() const
    {
        QStringList remarks;
        const auto isErrorOfUp = [&](const Diagnostic &each) {
            return each.severity == Severity::Error && each.migration == m_record.plan[m_index].id &&
                   each.direction == Direction::Up;
        };
        if (std::ranges::any_of(m_history.diagnostics, isErrorOfUp))
            remarks += Tr::tr("The up has errors. Generate this again once they are mended.");
        if (m_record.runsYaml() && m_record.trail.marks.at(m_index + 1).isRewritten)
            remarks +=
                Tr::tr("SQL has written to Hasura's own tables, so the metadata may be other than this assumes.");
        for (const ScriptFile *file : m_up) {
            for (const Call &call : file->calls) {
                if (cannotBeUndone(call.item["type"].text))
                    remarks += Tr::tr("Not undone: %1.").arg(actionTitle(call.item));
            }
        }
        return remarks;
    }

    /// Runs the down, to tell of what it gets wrong. The SQL has said so itself.
    QStringList remarksOnOutcome(const DownText &text)
    {
        for (const auto &[extension, content] : {std::pair("yaml", text.yaml), std::pair("sql", text.sql)}) {
            const ListedFile listed{.name = {.direction = Direction::Down, .extension = extension}};
            m_rehearsal.run(parseScriptFile(listed, SourceFile::fromBytes({}, content.toUtf8()), true));
        }
        QStringList remarks;
        for (const Diagnostic &each : m_rehearsal.diagnostics()) {
            if (each.rule == rule::metadataRefused ||
                (each.rule == rule::invalidStructure && each.severity == Severity::Error))
                remarks += Tr::tr("Hasura may refuse this down: %1.").arg(each.message);
        }
        const Scope &wanted = m_start.scope();
        const Scope &reached = m_rehearsal.scope();
        for (const ItemPtr &item : wanted.metadata.all()) {
            const TablePtr table = wanted.schema.table(item->table);
            const TablePtr twin = table ? reached.schema.table(table->space, table->name) : nullptr;
            const ItemKey key = ItemKey::of(*item);
            if (!reached.metadata.find(key.kind, key.table && twin ? twin->id : 0, key.name))
                remarks += Tr::tr("Not restored: %1 \"%2\".").arg(itemNoun(*item), item->name);
        }
        return remarks;
    }

    const Record &m_record;
    const History &m_history;
    int m_index;
    const ScriptFiles &m_up;
    Rehearsal m_start;
    Rehearsal m_rehearsal;
};

} // namespace

DownText downTextOf(const Record &record, const History &history, int migration)
{
    return DownWriter(record, history, migration).write();
}

} // namespace migrascope::hasura
