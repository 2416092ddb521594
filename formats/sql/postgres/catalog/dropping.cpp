#include "formats/sql/postgres/catalog/dependents.h"
#include "formats/sql/postgres/catalog/types.h"

namespace migrascope::sql::postgres {
namespace {

/// Everything that one statement drops.
class Doom {
public:
    explicit Doom(Schema schema) : m_schema(std::move(schema)) {}

    /// With all that goes along.
    void add(const Dependent &first)
    {
        if (first.onlyDefault) {
            m_defaults << first.what;
            return;
        }
        for (QList<Dependency> pending{first.what}; !pending.isEmpty();) {
            const Dependency next = pending.takeLast();
            if (m_known.contains({next.object, next.part}))
                continue;
            m_known.insert({next.object, next.part});
            m_doomed << next;
            for (const Dependent &dependent : directDependents(m_schema, next)) {
                if (dependent.goesAlong)
                    pending << dependent.what;
                else
                    m_others << dependent;
            }
        }
    }

    /// Those that depend on something doomed and are not doomed themselves.
    QList<Dependent> takeBlockers()
    {
        m_others.removeIf([&](const Dependent &each) {
            return m_known.contains({each.what.object, 0}) || m_known.contains({each.what.object, each.what.part});
        });
        return std::exchange(m_others, {});
    }

    void carryOut(Schema &schema) const
    {
        for (const Dependency &each : m_doomed + m_defaults) {
            if (each.part == 0)
                schema.remove(each.object);
            else if (schema.table(each.object) && !m_known.contains({each.object, 0}))
                editTable(schema, each.object, [&](Table &table) { removeParts(table); });
        }
    }

private:
    void removeParts(Table &table) const
    {
        const auto isDoomed = [&](const Entity &part) { return m_known.contains({table.id, part.id}); };
        table.columns.removeIf(isDoomed);
        table.constraints.removeIf(isDoomed);
        table.indexes.removeIf(isDoomed);
        for (const Dependency &each : m_defaults) {
            if (Column *column = each.object == table.id ? findPart(table.columns, each.part) : nullptr) {
                const ObjectId type = typeOf(m_schema, *column).id;
                column->defaultValue.reset();
                column->uses.removeIf([&](const Dependency &used) { return used.object != type; });
            }
        }
    }

    const Schema m_schema;
    QSet<std::pair<ObjectId, ObjectId>> m_known;
    QList<Dependency> m_doomed;
    QList<Dependency> m_defaults;
    QList<Dependent> m_others;
};

void refuseDrop(const Execution &run, const Dependency &target, const QList<Dependent> &blockers, const Span &span)
{
    QStringList users;
    for (const Dependent &blocker : blockers) {
        const QString user = describeDependency(run.schema, blocker.what);
        users << (blocker.onlyDefault ? Tr::tr("the default of %1").arg(user) : user);
    }
    users.removeDuplicates();
    const auto nameOf = [&](ObjectId id) {
        return run.schema.table(id) ? run.schema.table(id)->name : run.schema.object(id)->name;
    };
    constexpr int mostNamed = 4;
    const QString listed = users.mid(0, mostNamed).join(", ") + (users.size() > mostNamed ? ", …" : "");
    run.refuse(fault::stillNeeded, span,
               Tr::tr("Cannot drop %1, which is needed by %2").arg(describeDependency(run.schema, target), listed),
               {nameOf(target.object), nameOf(blockers.first().what.object)},
               Tr::tr("Drop what needs it first, or add CASCADE to drop that too."));
}

} // namespace

void dropWithDependents(const Execution &run, const QList<Dependency> &targets, bool cascade, const Span &span)
{
    Doom doom(run.schema);
    for (const Dependency &target : targets)
        doom.add({target});
    QList<Dependent> blockers = doom.takeBlockers();
    if (!cascade && !blockers.isEmpty())
        refuseDrop(run, targets.first(), blockers, span);
    for (; cascade && !blockers.isEmpty(); blockers = doom.takeBlockers()) {
        for (const Dependent &blocker : std::as_const(blockers))
            doom.add(blocker);
    }
    doom.carryOut(run.schema);
}

} // namespace migrascope::sql::postgres
