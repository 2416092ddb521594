#include "formats/hasura/metadata/sql_effects.h"

#include "formats/hasura/metadata/catalog_diff.h"
#include "formats/hasura/metadata/tracking.h"

#include <utility>

namespace migrascope::hasura {
namespace {

QString messageFor(const Harm &harm, const QString &users)
{
    switch (harm.kind) {
    case Harm::Kind::Dropped:
        return Tr::tr("The %1 is still used by %2").arg(harm.what, users);
    case Harm::Kind::Retyped:
        return Tr::tr("The type of %1 cannot change while %2 relies on it").arg(harm.what, users);
    case Harm::Kind::Renamed:
        return Tr::tr("The %1 cannot be renamed while %2 returns its rows").arg(harm.what, users);
    case Harm::Kind::Shadowed:
        return Tr::tr("The %1 has the same name as %2").arg(harm.what, users);
    case Harm::Kind::Overloaded:
        return Tr::tr("The %1 cannot be overloaded while it is used by %2").arg(harm.what, users);
    case Harm::Kind::Volatile:
        return Tr::tr("The %1 cannot become volatile while it is used by %2").arg(harm.what, users);
    }
    return {};
}

Item withSuccessors(Item item, const QHash<ObjectId, ObjectId> &successors)
{
    const auto follow = [&](ObjectId &id) { id = successors.value(id, id); };
    follow(item.table);
    follow(item.target);
    for (Need &need : item.needs)
        follow(need.target);
    for (Phrase &phrase : item.definition) {
        follow(phrase.object);
        follow(phrase.column);
    }
    const auto customNames = std::exchange(item.options.columnNames, {});
    for (const auto &[column, name] : customNames.asKeyValueRange())
        item.options.columnNames.insert(successors.value(column, column), name);
    return item;
}

class SqlFollower {
public:
    SqlFollower(Server &server, const SqlRun &run) : m_server(server), m_metadata(server.metadata()), m_run(run) {}

    QList<Blame> follow(const CatalogDiff &diff)
    {
        for (const TablePtr &table : diff.droppedTables)
            forgetTable(*table);
        for (const ItemPtr &function : diff.droppedFunctions) {
            m_server.remove(function);
            if (!m_run.isChecked)
                m_metadata.markUnsure(function->name);
        }
        for (const Harm &harm : diff.harms)
            judge(harm);
        refresh(diff);
        return m_blames;
    }

private:
    void forgetTable(const Table &table)
    {
        for (const ItemPtr &item : m_metadata.ofTable(table.id))
            m_server.remove(item);
        if (m_run.isChecked)
            return;
        m_metadata.markUnsure(table.qualifiedName());
        blameNext(table.id);
        m_server.warn(m_run.span, Tr::tr("Table \"%1\" is gone, but stays tracked").arg(table.qualifiedName()),
                      uncheckedAdvice());
    }

    static QString uncheckedAdvice()
    {
        return Tr::tr("The metadata check is off for this SQL, so it runs and leaves the metadata inconsistent.");
    }

    void blameNext(ObjectId culprit) { m_blames.append({m_server.reportedCount(), culprit}); }

    void judge(const Harm &harm)
    {
        QList<ItemPtr> users;
        for (const ItemPtr &user : harm.users) {
            if (m_metadata.item(user->id) && m_judged.insert(user->id).second)
                users += user;
        }
        if (users.isEmpty())
            return;
        const bool canCascade = harm.kind == Harm::Kind::Dropped;
        if (m_run.isChecked && m_run.cascade && canCascade) {
            for (const ItemPtr &user : users)
                m_server.removeWithDependents(user);
            return;
        }
        blameNext(harm.culprit);
        const QString message = messageFor(harm, m_server.describe(users));
        if (!m_run.isChecked) {
            m_server.warn(m_run.span, message, uncheckedAdvice());
            return;
        }
        m_server.refuse({harm.subject}, m_run.span, message,
                        canCascade ? Tr::tr("Drop or change those first. With \"cascade: true\", run_sql deletes each "
                                            "of them whole; CASCADE in the SQL does not reach them.")
                                   : Tr::tr("Drop that metadata first, and create it again afterwards."));
    }

    void refresh(const CatalogDiff &diff)
    {
        QList<ItemPtr> renamedTables;
        for (const ObjectId id : diff.stale) {
            const ItemPtr stale = m_metadata.item(id);
            if (!stale)
                continue;
            Item item = withSuccessors(*stale, diff.successors);
            if (const TablePtr table = m_server.schema().table(item.table); table && item.kind == Item::Kind::Tracking)
                deriveTracking(item, *table);
            const ItemPtr fresh = m_server.put(std::move(item));
            if (fresh->claims.value(0) != stale->claims.value(0))
                renamedTables += fresh;
        }
        for (const ItemPtr &renamed : renamedTables) {
            const qsizetype next = m_server.reportedCount();
            if (!m_server.checkClaims(*renamed, m_run.span))
                m_blames.append({next, renamed->table});
        }
    }

    Server &m_server;
    Metadata &m_metadata;
    const SqlRun &m_run;
    /// Each item is named once, however much of what it needs is gone.
    std::set<ObjectId> m_judged;
    QList<Blame> m_blames;
};

} // namespace

QList<Blame> followSql(Server &server, const Schema &before, const SqlRun &run)
{
    if (server.metadata().isEmpty())
        return {};
    const Schema afterSql = server.schema();
    const CatalogDiff diff = compareCatalogs(before, afterSql, server.metadata(), run.isChecked);
    QList<Blame> blames = SqlFollower(server, run).follow(diff);

    bool hasChanged = false;
    Schema::forEachDifference(afterSql, server.schema(), [&](ObjectId) { hasChanged = true; });
    if (hasChanged) {
        Schema followed = std::exchange(server.schema(), afterSql);
        server.replay().beginStep(run.span, {});
        server.replay().setTitle(followingStepTitle());
        server.schema() = std::move(followed);
    }
    return blames;
}

QString followingStepTitle()
{
    return Tr::tr("Update the metadata to follow the SQL");
}

} // namespace migrascope::hasura
