#include "formats/sql/undo/current_texts.h"

#include "formats/sql/undo/text_rewriter.h"
#include "models/schema/ddl/quoting.h"

#include <algorithm>

namespace migrascope::sql::undo {
namespace {

/// When each text was written and each thing renamed, counted in steps.
class Timeline {
public:
    explicit Timeline(std::span<const Migration> migrations)
    {
        for (const Migration &migration : migrations) {
            for (const Step &step : migration.up.steps) {
                ++m_time;
                for (const Change &change : step.changes)
                    std::visit([&](const auto &each) { note(each); }, change);
            }
        }
    }

    /// The names that have changed since the text of `id` was written.
    FormerNames since(ObjectId id) const { return namesSince(m_written.value(id)); }

    /// An expression of a part of the table, with today's names for the functions and enum values in it.
    QString updated(const Schema &schema, const Table &table, const Entity &part, const QList<Reference> &columns,
                    QString text) const
    {
        const int written = std::max(m_written.value(table.id), m_written.value(part.id));
        Entity caller;
        caller.uses = part.uses;
        caller.uses.removeIf([&](const Dependency &used) { return !schema.object(used.object); });
        for (const Relabel &each : m_relabels) {
            const auto isOfType = [&](const Reference &reference) {
                const Column *column = findPart(table.columns, reference.id);
                return column && column->uses.contains(Dependency{each.type});
            };
            if (each.time > written && std::ranges::any_of(columns, isOfType))
                text.replace(ddl::literal(Dialect::Postgres, each.from), ddl::literal(Dialect::Postgres, each.to));
        }
        return withPresentNames(schema, caller, text, namesSince(written));
    }

    bool hasRenames() const { return !m_renames.isEmpty() || !m_relabels.isEmpty(); }

private:
    struct Relabel {
        int time = 0;
        ObjectId type = 0;
        QString from{};
        QString to{};
    };

    FormerNames namesSince(int time) const
    {
        FormerNames names;
        for (const Rename &rename : m_renames) {
            if (rename.time > time && !names.contains(rename.id))
                names.insert(rename.id, rename.name);
        }
        return names;
    }

    void noteLabels(const NamedObject &before, const NamedObject &after)
    {
        for (qsizetype i = 0; after.kind == NamedObject::Kind::Enum && before.values.size() == after.values.size() &&
                              i < after.values.size();
             ++i) {
            if (before.values[i] != after.values[i])
                m_relabels << Relabel{m_time, after.id, before.values[i], after.values[i]};
        }
    }

    struct Rename {
        int time = 0;
        ObjectId id = 0;
        QString name{};
    };

    template <Verb Action, typename Part>
    void note(const ChangeOf<Action, Part> &change)
    {
        if (Action == Verb::Rename)
            m_renames << Rename{m_time, change.before->id, change.before->name};
        if constexpr (requires { change.after->definition; }) {
            // ALTER POLICY adds to a text.
            if (change.after &&
                (!change.before || !change.after->definition.startsWith(change.before->definition + ';')) &&
                (!change.before || change.before->definition != change.after->definition))
                m_written.insert(change.after->id, m_time);
        } else if constexpr (std::is_same_v<Part, Column>) {
            if (change.after && (!change.before || change.before->defaultValue != change.after->defaultValue))
                m_written.insert(change.after->id, m_time);
        } else if (Action == Verb::Add) {
            m_written.insert(change.after->id, m_time);
        }
        if constexpr (Action == Verb::Alter && std::is_same_v<Part, NamedObject>)
            noteLabels(*change.before, *change.after);
    }

    int m_time = 0;
    QHash<ObjectId, int> m_written;
    QList<Rename> m_renames;
    QList<Relabel> m_relabels;
};

template <typename Thing>
void replaceText(const Thing &old, Thing updated, const std::shared_ptr<const Thing> &later, Schema &before,
                 Schema &after)
{
    if (later && later->definition == old.definition) {
        Thing same = *later;
        same.definition = updated.definition;
        after.put(std::move(same));
    }
    before.put(std::move(updated));
}

/// `later` is the same table after the migration, or an empty one.
bool updateExpressions(const Timeline &timeline, const Schema &schema, Table &table, Table &later)
{
    bool changed = false;
    const auto update = [&](const Entity &part, const QList<Reference> &columns, QString &text, QString *laterText) {
        const QString present = timeline.updated(schema, table, part, columns, text);
        changed = changed || present != text;
        if (laterText && *laterText == text)
            *laterText = present;
        text = present;
    };
    for (Column &column : table.columns) {
        Column *twin = findPart(later.columns, column.id);
        if (column.defaultValue)
            update(column, {Reference{column.name, column.id}}, *column.defaultValue,
                   twin && twin->defaultValue ? &*twin->defaultValue : nullptr);
        if (column.properties.contains("generated"))
            update(column, {}, column.properties["generated"],
                   twin && twin->properties.contains("generated") ? &twin->properties["generated"] : nullptr);
    }
    for (Constraint &check : table.constraints) {
        Constraint *twin = findPart(later.constraints, check.id);
        update(check, check.columns, check.expression, twin ? &twin->expression : nullptr);
    }
    for (Index &index : table.indexes) {
        Index *twin = findPart(later.indexes, index.id);
        QList<Reference> read;
        for (const Dependency &used : std::as_const(index.uses))
            read << Reference{{}, used.part};
        update(index, read, index.predicate, twin ? &twin->predicate : nullptr);
        for (qsizetype i = 0; i < index.columns.size(); ++i) {
            if (index.columns[i].id == 0)
                update(index, read, index.columns[i].name,
                       twin && i < twin->columns.size() ? &twin->columns[i].name : nullptr);
        }
    }
    return changed;
}

} // namespace

void bringTextsUpToDate(Dialect dialect, std::span<const Migration> earlier, Schema &before, Schema &after)
{
    if (dialect == Dialect::Sqlite)
        return;
    const Timeline timeline(earlier);
    for (const TablePtr &table : before.tables()) {
        Table updated = *table;
        Table later = after.table(table->id) ? *after.table(table->id) : Table();
        if (dialect == Dialect::Postgres && timeline.hasRenames() && !table->isView() &&
            updateExpressions(timeline, before, updated, later)) {
            before.put(std::move(updated));
            if (later.id != 0)
                after.put(std::move(later));
        }
        if (!table->isView())
            continue;
        const FormerNames names = timeline.since(table->id);
        Table view = *table;
        view.definition =
            withStarsExpanded(dialect, before, after, view, withPresentNames(before, view, view.definition, names));
        const auto isRenamed = [&](ObjectId id) { return names.contains(id); };
        const bool namesMayDiffer = std::ranges::any_of(view.columns, isRenamed, &Column::id) ||
                                    std::ranges::any_of(view.uses, isRenamed, &Dependency::part);
        if (namesMayDiffer)
            view.properties.insert("lists columns", {});
        if (namesMayDiffer || view.definition != table->definition)
            replaceText(*table, view, after.table(view.id), before, after);
    }
    for (const NamedObjectPtr &each : before.objects()) {
        const bool isBound = (each->owner != 0 || each->kind == NamedObject::Kind::Function) &&
                             each->kind != NamedObject::Kind::Attachment;
        NamedObject object = *each;
        object.definition = isBound ? withPresentNames(before, object, object.definition, timeline.since(object.id))
                                    : object.definition;
        if (object.definition != each->definition)
            replaceText(*each, object, after.object(object.id), before, after);
    }
}

} // namespace migrascope::sql::undo
