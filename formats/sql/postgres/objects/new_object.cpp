#include "formats/sql/postgres/objects/new_object.h"

#include "formats/sql/postgres/catalog/lookup.h"
#include "models/schema/wording.h"

namespace migrascope::sql::postgres {

NamedObject newObject(const Execution &run, NamedObject::Kind kind, const QString &space, const QString &name)
{
    NamedObject object;
    object.kind = kind;
    object.space = space;
    object.name = name;
    object.source = run.statement.span();
    return object;
}

std::optional<NamedObject> newOwnedObject(const Execution &run, NamedObject::Kind kind, const Table &table,
                                          const QString &name, bool mayReplace)
{
    NamedObject object = newObject(run, kind, {}, name);
    object.owner = table.id;
    object.definition = run.statement.written();
    if (const NamedObjectPtr old = findOwnedObject(run.schema, table, kind, name)) {
        if (!mayReplace) {
            refuseDuplicate(run, fault::duplicateObject, nounOf(object), {{}, name}, table.name);
            return std::nullopt;
        }
        object.id = old->id;
        object.comment = old->comment;
    }
    return object;
}

} // namespace migrascope::sql::postgres
