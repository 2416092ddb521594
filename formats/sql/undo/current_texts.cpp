#include "formats/sql/undo/current_texts.h"

#include "formats/sql/undo/text_rewriter.h"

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
    FormerNames since(ObjectId id) const
    {
        FormerNames names;
        for (const Rename &rename : m_renames) {
            if (rename.time > m_written.value(id) && !names.contains(rename.id))
                names.insert(rename.id, rename.name);
        }
        return names;
    }

private:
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
        }
    }

    int m_time = 0;
    QHash<ObjectId, int> m_written;
    QList<Rename> m_renames;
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

} // namespace

void bringTextsUpToDate(Dialect dialect, std::span<const Migration> earlier, Schema &before, Schema &after)
{
    if (dialect == Dialect::Sqlite)
        return;
    const Timeline timeline(earlier);
    for (const TablePtr &table : before.tables()) {
        if (!table->isView())
            continue;
        const FormerNames names = timeline.since(table->id);
        Table view = *table;
        view.definition =
            withStarsExpanded(dialect, before, view, withPresentNames(before, view, view.definition, names));
        const auto isRenamed = [&](ObjectId id) { return names.contains(id); };
        const bool namesMayDiffer = std::ranges::any_of(view.columns, isRenamed, &Column::id) ||
                                    std::ranges::any_of(view.uses, isRenamed, &Dependency::part);
        if (namesMayDiffer)
            view.properties.insert("lists columns", {});
        if (namesMayDiffer || view.definition != table->definition)
            replaceText(*table, view, after.table(view.id), before, after);
    }
    for (const NamedObjectPtr &each : before.objects()) {
        const bool isBound = each->owner != 0 && !each->uses.isEmpty() && each->kind != NamedObject::Kind::Attachment;
        NamedObject object = *each;
        object.definition = isBound ? withPresentNames(before, object, object.definition, timeline.since(object.id))
                                    : object.definition;
        if (object.definition != each->definition)
            replaceText(*each, object, after.object(object.id), before, after);
    }
}

} // namespace migrascope::sql::undo
