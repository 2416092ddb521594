#include "formats/hasura/actions/handlers.h"

namespace migrascope::hasura {

ItemPtr namedItem(Arguments &arguments, Item::Kind kind, const TablePtr &table, const QString &key)
{
    const Node &name = arguments.text(key);
    return arguments.isWellFormed() ? arguments.server().existingItem(kind, table, name) : nullptr;
}

void dropNamedItem(Arguments &arguments, Item::Kind kind, const TablePtr &table, const QString &key, bool cascade)
{
    if (const ItemPtr item = namedItem(arguments, kind, table, key))
        arguments.server().drop(item, cascade, arguments.node()[key].span);
}

void setComment(Arguments &arguments, const ItemPtr &item)
{
    if (!item)
        return;
    Item commented = *item;
    commented.comment = arguments.optionalText("comment").text;
    arguments.server().put(std::move(commented));
}

} // namespace migrascope::hasura
