#pragma once

#include "formats/document/node.h"
#include "formats/hasura/metadata/metadata.h"
#include "models/history/replay.h"
#include "models/source/tr.h"

namespace migrascope::hasura {

/// A table or function as an action names it.
struct ObjectName {
    QString space{};
    QString name{};
    Span span{};

    QString qualified() const { return qualify(space, name); }
};

/// Stands in for the server during one script: changes the metadata, mirrors it into the schema, and refuses.
/// A refused action is still carried out as far as it can be, so that those after it are judged on their own.
class Server {
public:
    Server(Replay &replay, Metadata &metadata, const Diagnostics &reported);

    Replay &replay() const { return m_replay; }
    Schema &schema() const { return m_replay.schema(); }
    Metadata &metadata() const { return m_metadata; }

    /// Adds the item, or replaces the one with its key, and brings the names in its definition up to date.
    ItemPtr put(Item item);
    void remove(const ItemPtr &item);
    void removeWithDependents(const ItemPtr &item);
    /// Removes the item if `cascade` is set or nothing needs it; else refuses first.
    void drop(const ItemPtr &item, bool cascade, const Span &span);

    /// Each reports what is not there, and then gives null.
    TablePtr existingTable(const ObjectName &name);
    TablePtr trackedTable(const ObjectName &name);
    ItemPtr existingItem(Item::Kind kind, const TablePtr &table, const Node &name);
    /// Reports an item that is there. Gives whether there was none.
    bool checkVacant(Item::Kind kind, const TablePtr &table, const Node &name);
    /// Reports a column or field of the table that has this name. Gives false if a field has it.
    bool claimFieldName(const Table &table, const Node &name);
    void refuseFieldName(const Table &table, const Node &name);
    /// Reports the first GraphQL name of the item that another has. Gives whether there was none.
    bool checkClaims(const Item &item, const Span &span);

    /// `subjects` are unqualified names: an unread statement about one of them makes the error a warning.
    void refuse(const QStringList &subjects, const Span &span, const QString &message, const Advice &help = {});
    /// For what the server may refuse, or accepts to the user's harm.
    void warn(const Span &span, const QString &message, const QString &help = {});
    qsizetype reportedCount() const { return m_reported.size(); }
    /// `select permission "agent" of table "tickets"`, for each of the first few.
    QString describe(const QList<ItemPtr> &items) const;
    /// The schema's contents are not known, so nothing can be called missing from it.
    bool isProvided(const QString &space) const;

    /// Where the readers of the current action put what they find wrong with its shape.
    Diagnostics &malformed() { return m_malformed; }
    void reportMalformed();

private:
    Advice suggestTable(const ObjectName &name) const;
    void refreshNames(Item &item) const;
    QList<Dependency> usesOf(const Item &item) const;
    void mirror(const Item &item);

    Replay &m_replay;
    Metadata &m_metadata;
    const Diagnostics &m_reported;
    Diagnostics m_malformed;
    /// An item that is dropped and made again in one script keeps its id, so that it shows as changed.
    QHash<ItemKey, ObjectId> m_retired;
};

/// Removes the PostgreSQL triggers that the server made for an event trigger.
void removeDatabaseTriggers(Schema &schema, const Item &eventTrigger);

} // namespace migrascope::hasura
