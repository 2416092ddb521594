#pragma once

#include "models/schema/named_object.h"
#include "models/schema/table.h"

#include <functional>

namespace migrascope {

/// A statement whose effect is not known.
struct Doubt {
    Span cause{};
    /// The unqualified names that it can have made, changed or removed. Empty: any at all.
    QStringList names{};
};

/// A value. Copies share all that they have in common, so a copy is free and a change costs what it changes.
/// Names are compared exactly; a format that ignores case does so itself.
class Schema {
public:
    Schema();

    TablePtr table(ObjectId id) const;
    TablePtr table(const QString &space, const QString &name) const;
    TablePtr table(const QString &qualifiedName) const;
    TablePtr tableIgnoringCase(const QString &qualifiedName) const;
    TablePtr tableWithIndex(const QString &space, const QString &indexName) const;
    bool hasConstraintNamed(const QString &space, const QString &name) const;

    NamedObjectPtr object(ObjectId id) const;
    /// Several, where functions are overloaded or triggers of different tables share a name.
    QList<NamedObjectPtr> objects(NamedObject::Kind kind, const QString &space, const QString &name) const;
    QList<NamedObjectPtr> objectsOwnedBy(ObjectId table) const;

    /// Sorted by qualified name. These visit everything, so keep them out of per-step work.
    QList<TablePtr> tables() const;
    QList<NamedObjectPtr> objects() const;
    QStringList tableNames() const;

    /// The other tables and objects that use, reference, inherit from or belong to this one, oldest first.
    QList<ObjectId> dependentsOf(ObjectId id) const;

    /// Adds the table, or replaces the one with its id. Whatever has no id gets one, and references are bound.
    /// To rename a table or column, keep its id and change its name: keys and indexes follow, in other tables too.
    TablePtr put(Table table);
    NamedObjectPtr put(NamedObject object);
    /// Removes a table with the objects that it owns, or an object. Foreign keys to it keep only its name.
    void remove(ObjectId id);
    /// For a part that something must point at before it is put.
    ObjectId newId();
    /// Goes back to an earlier state, as a rollback does. The ids given out since are not used again.
    void restore(const Schema &earlier);
    /// The id was given out after this state.
    bool isNewer(ObjectId id) const;

    bool isCertain() const { return doubts().isEmpty(); }
    const QList<Doubt> &doubts() const;
    /// The latest unread statement that may have touched something with this unqualified name, or null.
    const Doubt *doubtAbout(const QString &name) const;
    void addDoubt(Doubt doubt);

    /// Calls `visit` with the id of each table and object that is not the very same in both, oldest first.
    /// The cost follows the number of such ids, not the size of the schemas.
    static void forEachDifference(const Schema &before, const Schema &after,
                                  const std::function<void(ObjectId)> &visit);

private:
    struct Data;

    Data &edit();
    void rebindReferrers(ObjectId id, const QString &qualifiedName);

    std::shared_ptr<Data> m_data;
};

} // namespace migrascope
