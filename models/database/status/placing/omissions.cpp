#include "models/database/status/placing/omissions.h"

#include "models/database/catalog_outlook.h"
#include "models/schema/applying.h"

namespace migrascope::database {
namespace {

const Entity &entityOf(const Change &change)
{
    return *std::visit([](const auto &each) -> const Entity * { return (each.after ? each.after : each.before).get(); },
                       change);
}

Verb actionOf(const Change &change)
{
    return std::visit([](const auto &each) { return each.verb; }, change);
}

/// In lower case: of the table that it is about, else of the object; the old name too.
QStringList topNamesOf(const Change &change)
{
    return std::visit(
        []<Verb Action, typename Part>(const ChangeOf<Action, Part> &each) {
            QStringList names;
            if (each.table)
                names << each.table->name.toLower();
            if constexpr (requires { each.before->space; })
                names << (each.before ? each.before : each.after)->name.toLower()
                      << (each.after ? each.after : each.before)->name.toLower();
            return names;
        },
        change);
}

/// What must be there for the change to be made. A drop, or the replacing of a view or function, may have needed
/// nothing.
QList<ObjectId> needsOf(const Change &change)
{
    return std::visit(
        []<Verb Action, typename Part>(const ChangeOf<Action, Part> &each) {
            QList<ObjectId> needs;
            if (Action == Verb::Drop)
                return needs;
            const auto addTargets = [&](const auto &part) {
                for (const Dependency &used : part.uses)
                    needs << used.object << used.part;
                if constexpr (requires { part.referencedTable; })
                    needs << part.referencedTable.id;
                if constexpr (requires { part.columns; }) {
                    for (const auto &column : part.columns)
                        needs << column.id;
                }
            };
            addTargets(*each.after);
            if constexpr (std::is_same_v<Part, Table>) {
                if (each.after->isView() && Action == Verb::Alter)
                    return QList<ObjectId>();
                std::ranges::for_each(each.after->constraints, addTargets);
                std::ranges::for_each(each.after->columns, addTargets);
                needs << each.after->parents;
            }
            if (each.table && !each.table->isView())
                needs << each.table->id;
            if (Action == Verb::Rename || (Action == Verb::Alter && !std::is_same_v<Part, NamedObject>))
                needs << each.after->id;
            return needs;
        },
        change);
}

/// A later migration has given the old name to something else.
bool isOldNameTaken(const Schema &schema, const Change &change)
{
    return std::visit(
        [&]<Verb Action, typename Part>(const ChangeOf<Action, Part> &each) -> bool {
            if constexpr (Action == Verb::Add || Action == Verb::Alter) {
                return false;
            } else if constexpr (std::is_same_v<Part, Table>) {
                return schema.table(each.before->space, each.before->name) != nullptr;
            } else if constexpr (std::is_same_v<Part, NamedObject>) {
                return std::ranges::any_of(
                    schema.objects(each.before->kind, each.before->space, each.before->name),
                    [&](const NamedObjectPtr &other) { return other->owner == each.before->owner; });
            } else {
                const TablePtr table = schema.table(each.table->id);
                const QString &name = each.before->name;
                if (!table || name.isEmpty())
                    return false;
                if (std::is_same_v<Part, Column>)
                    return table->column(name) != nullptr;
                return std::is_same_v<Part, Index> ? findPart(table->indexes, name) != nullptr
                                                   : findPart(table->constraints, name) != nullptr;
            }
        },
        change);
}

/// Cuts out the tables and objects of some names, so that a trial costs what its migrations change.
class Excerpter {
public:
    explicit Excerpter(const Schema &schema) : m_outlook(CatalogOutlook::of(schema))
    {
        for (const TablePtr &table : schema.tables())
            m_ids.insert(table->name.toLower(), table->id);
        for (const NamedObjectPtr &object : schema.objects())
            m_ids.insert(object->kind == NamedObject::Kind::Namespace ? QString() : object->name.toLower(), object->id);
    }

    void add(const Change &change)
    {
        for (const QString &name : topNamesOf(change))
            m_ids.insert(name, entityOf(change).id);
    }

    Schema cut(const Schema &schema, const QSet<QString> &names) const
    {
        Schema part = schema;
        part.restore(Schema());
        for (const QString &name : names + QSet<QString>{QString()}) {
            for (const ObjectId id : m_ids.values(name)) {
                if (const TablePtr table = schema.table(id))
                    part.put(*table);
                else if (const NamedObjectPtr object = schema.object(id);
                         object &&
                         (!schema.table(object->owner) || names.contains(schema.table(object->owner)->name.toLower())))
                    part.put(*object);
            }
        }
        for (const Doubt &doubt : schema.doubts())
            part.addDoubt(doubt);
        m_outlook.putInto(part);
        return part;
    }

private:
    CatalogOutlook m_outlook;
    QMultiHash<QString, ObjectId> m_ids;
};

} // namespace

Omissions::Omissions(const Prospect &prospect, int point) : m_prospect(prospect), m_expected(prospect.expectedAfter(-1))
{
    for (int migration = 0; migration <= point; ++migration) {
        const Schema before = std::exchange(m_expected, prospect.expectedAfter(migration));
        for (const Change &change : m_changes.emplace_back(diff(before, m_expected))) {
            if (actionOf(change) == Verb::Alter || actionOf(change) == Verb::Drop)
                m_overrulers.insert(entityOf(change).id, migration);
        }
    }
}

bool Omissions::isOverruled(const Change &change, int migration, const QList<int> &omitted) const
{
    const bool isDropOfAbsent =
        actionOf(change) == Verb::Drop && std::ranges::any_of(m_omitted, [&](int earlier) {
            return std::ranges::any_of(m_changes.at(earlier), [&](const Change &other) {
                return actionOf(other) == Verb::Add && entityOf(other).id == entityOf(change).id;
            });
        });
    return isDropOfAbsent || std::ranges::any_of(m_overrulers.values(entityOf(change).id), [&](int later) {
               return later > migration && !omitted.contains(later) && !m_omitted.contains(later);
           });
}

Schema Omissions::without(Schema schema, const QList<int> &migrations) const
{
    for (auto migration = migrations.crbegin(); migration != migrations.crend(); ++migration) {
        const Changes &changes = m_changes.at(*migration);
        // What it added goes first, since that may hold the name of what it dropped.
        for (const Verb verb : {Verb::Add, Verb::Rename, Verb::Drop, Verb::Alter}) {
            for (const Change &change : changes) {
                if (actionOf(change) == verb && !isOverruled(change, *migration, migrations) &&
                    !isOldNameTaken(schema, change))
                    revert(schema, change);
            }
        }
    }
    return schema;
}

void Omissions::omit(const QList<int> &migrations)
{
    m_expected = without(m_expected, migrations);
    m_omitted.unite({migrations.begin(), migrations.end()});
}

QList<int> Omissions::withDependents(int migration) const
{
    QList<int> group;
    QSet<ObjectId> made;
    const auto needsMade = [&](const Change &change) {
        return std::ranges::any_of(needsOf(change), [&](ObjectId id) { return made.contains(id); });
    };
    for (int later = migration; later < std::ssize(m_changes) && (later == migration || !made.isEmpty()); ++later) {
        if (m_omitted.contains(later) || (later != migration && std::ranges::none_of(m_changes[later], needsMade)))
            continue;
        group << later;
        for (const Change &change : m_changes[later]) {
            if (actionOf(change) == Verb::Add)
                made << entityOf(change).id;
        }
    }
    return group;
}

QList<int> Omissions::omitAbsent(const SchemaComparison &drift, int recorded)
{
    QSet<QString> drifted;
    for (const Change &change : drift.changes) {
        for (const QString &name : topNamesOf(change))
            drifted << name;
    }
    const Reading &reading = m_prospect.reading;
    const Excerpter ofCatalog(reading.catalog);
    Excerpter ofHistory(m_expected);
    for (const Changes &changes : m_changes) {
        for (const Change &change : changes) {
            if (actionOf(change) == Verb::Drop || actionOf(change) == Verb::Rename)
                ofHistory.add(change);
        }
    }
    const auto namesIn = [this](const QList<int> &migrations) {
        QSet<QString> names;
        for (const int migration : migrations) {
            for (const Change &change : m_changes.at(migration)) {
                for (const QString &name : topNamesOf(change))
                    names << name;
                // A later migration may have renamed its table.
                const TablePtr table = std::visit([](const auto &each) { return each.table; }, change);
                if (const TablePtr present = table ? m_expected.table(table->id) : nullptr)
                    names << present->name.toLower();
            }
        }
        return names;
    };

    QList<int> absent;
    for (int migration = 0; migration < std::min<qsizetype>(recorded, std::ssize(m_changes)); ++migration) {
        if (m_omitted.contains(migration) || !namesIn({migration}).intersects(drifted))
            continue;
        const QList<int> group = withDependents(migration);
        if (group.last() >= recorded)
            continue;
        const QSet<QString> names = namesIn(group);
        const Schema live = ofCatalog.cut(reading.catalog, names);
        const auto findingsFrom = [&](const Schema &expected) {
            return findingsOf(driftOf(ofHistory.cut(expected, names), live, reading.dialect, m_prospect.runbook));
        };
        const QSet<QString> ifRun = findingsFrom(m_expected);
        const QSet<QString> ifNot = findingsFrom(without(m_expected, group));
        if (ifNot.size() < ifRun.size() && ifRun.contains(ifNot)) {
            omit(group);
            absent << group;
        }
    }
    std::ranges::sort(absent);
    return absent;
}

} // namespace migrascope::database
