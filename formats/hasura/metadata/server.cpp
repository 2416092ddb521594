#include "formats/hasura/metadata/server.h"

#include "models/source/suggestion.h"

namespace migrascope::hasura {
namespace {

constexpr int itemsNamedInMessage = 3;

} // namespace

Server::Server(Replay &replay, Metadata &metadata, const Diagnostics &reported)
    : m_replay(replay), m_metadata(metadata), m_reported(reported)
{
}

ItemPtr Server::put(Item item)
{
    const ItemKey key = ItemKey::of(item);
    if (const ItemPtr present = m_metadata.find(key.kind, key.table, key.name); present && !item.id)
        item.id = present->id;
    if (!item.id) {
        const ObjectId retired = m_retired.take(key);
        item.id = retired && !m_metadata.item(retired) ? retired : schema().newId();
    }
    refreshNames(item);
    auto stored = std::make_shared<const Item>(std::move(item));
    m_metadata.put(stored);
    mirror(*stored);
    return stored;
}

void Server::refreshNames(Item &item) const
{
    for (Phrase &phrase : item.definition) {
        if (!phrase.object)
            continue;
        if (const ItemPtr named = m_metadata.item(phrase.object)) {
            phrase.text = named->name;
        } else if (const TablePtr table = schema().table(phrase.object)) {
            if (!phrase.column)
                phrase.text = table->qualifiedName();
            else if (const Column *column = findPart(table->columns, phrase.column))
                phrase.text = column->name;
        }
    }
}

QList<Dependency> Server::usesOf(const Item &item) const
{
    QList<Dependency> uses;
    if (const ItemPtr tracking = m_metadata.tracking(item.table); tracking && tracking->id != item.id)
        uses << Dependency{tracking->id};
    for (const Phrase &phrase : item.definition) {
        if (phrase.object)
            uses << Dependency{phrase.object, phrase.column};
    }
    for (const Need &need : item.needs) {
        if (schema().object(need.target))
            uses << Dependency{need.target};
        for (const ObjectId holder : {item.table, item.target}) {
            if (const TablePtr table = schema().table(holder); table && findPart(table->constraints, need.target))
                uses << Dependency{holder, need.target};
        }
    }
    return uses;
}

void Server::mirror(const Item &item)
{
    NamedObject attachment;
    attachment.id = item.id;
    attachment.name = item.name;
    attachment.comment = item.comment;
    attachment.source = item.source;
    attachment.owner = item.table;
    attachment.uses = usesOf(item);
    attachment.category = itemNoun(item);
    for (const Phrase &phrase : item.definition)
        attachment.definition += phrase.text;

    const auto shown = [](const NamedObject &object) {
        return std::tie(object.name, object.comment, object.owner, object.category, object.definition, object.uses,
                        object.source.file, object.source.begin);
    };
    const NamedObjectPtr present = schema().object(item.id);
    if (!present || shown(*present) != shown(attachment))
        schema().put(std::move(attachment));
}

void Server::remove(const ItemPtr &item)
{
    m_metadata.remove(item->id);
    m_retired.insert(ItemKey::of(*item), item->id);
    if (schema().object(item->id))
        schema().remove(item->id);
    if (item->kind == Item::Kind::EventTrigger)
        removeDatabaseTriggers(schema(), *item);
}

void Server::removeWithDependents(const ItemPtr &item)
{
    if (!m_metadata.item(item->id))
        return;
    remove(item);
    for (const ItemPtr &dependent : m_metadata.dependentsOf(item->id))
        removeWithDependents(dependent);
}

void Server::drop(const ItemPtr &item, bool cascade, const Span &span)
{
    const QList<ItemPtr> dependents = m_metadata.dependentsOf(item->id);
    if (cascade || dependents.isEmpty()) {
        removeWithDependents(item);
        return;
    }
    refuse({item->name}, span, Tr::tr("The %1 is still used by %2").arg(describe({item}), describe(dependents)),
           Tr::tr("Drop or change what uses it first."));
    remove(item);
}

/// The schema is written apart from the name, so only a table of the same schema can be put in by a fix.
Advice Server::suggestTable(const ObjectName &name) const
{
    QStringList neighbours;
    for (const TablePtr &table : schema().tables()) {
        if (table->space == name.space)
            neighbours += table->name;
    }
    const Advice advice = suggestName(name.name, neighbours);
    return advice.text.isEmpty() ? Advice(suggestName(name.qualified(), schema().tableNames()).text) : advice;
}

TablePtr Server::existingTable(const ObjectName &name)
{
    TablePtr table = schema().table(name.space, name.name);
    if (table && table->kind != Table::Kind::Structure)
        return table;
    if (!m_metadata.isUnsure(name.qualified()) && !isProvided(name.space)) {
        refuse({name.name}, name.span, Tr::tr("Table \"%1\" does not exist").arg(name.qualified()), suggestTable(name));
    }
    m_metadata.markUnsure(name.qualified());
    return nullptr;
}

TablePtr Server::trackedTable(const ObjectName &name)
{
    TablePtr table = existingTable(name);
    if (!table || m_metadata.tracking(table->id))
        return table;
    if (!m_metadata.isUnsure(name.qualified())) {
        refuse({name.name}, name.span, Tr::tr("Table \"%1\" is not tracked").arg(name.qualified()),
               Tr::tr("Track it first. A table or view that was dropped and made again must be tracked again."));
    }
    m_metadata.markUnsure(name.qualified());
    return nullptr;
}

ItemPtr Server::existingItem(Item::Kind kind, const TablePtr &table, const Node &name)
{
    ItemPtr item = m_metadata.find(kind, table ? table->id : 0, name.text);
    if (item || m_metadata.isUnsure(table ? table->qualifiedName() : name.text))
        return item;
    QStringList others;
    for (const ItemPtr &other : table ? m_metadata.ofTable(table->id) : m_metadata.ofKind(kind)) {
        if (other->kind == kind)
            others += other->name;
    }
    const QString message =
        table ? Tr::tr(R"(Table "%1" has no %2 "%3")").arg(table->qualifiedName(), itemNoun(kind), name.text)
              : Tr::tr("There is no %1 \"%2\"").arg(itemNoun(kind), name.text);
    refuse({table ? table->name : name.text}, name.span, message, suggestName(name.text, others));
    return nullptr;
}

bool Server::checkVacant(Item::Kind kind, const TablePtr &table, const Node &name)
{
    const ItemPtr item = m_metadata.find(kind, table ? table->id : 0, name.text);
    if (item)
        refuse({table ? table->name : name.text}, name.span, Tr::tr("The %1 already exists").arg(describe({item})));
    return !item;
}

bool Server::claimFieldName(const Table &table, const Node &name)
{
    const ItemPtr tracking = m_metadata.tracking(table.id);
    const ItemPtr field = m_metadata.field(table.id, name.text);
    if (!field && !table.column(name.text) && !tracking->options.columnNames.key(name.text))
        return true;
    refuseFieldName(table, name);
    return !field;
}

void Server::refuseFieldName(const Table &table, const Node &name)
{
    refuse({table.name}, name.span,
           Tr::tr(R"(The name "%1" is taken in table "%2")").arg(name.text, table.qualifiedName()),
           Tr::tr("Columns, their custom names, relationships and computed fields must all have different names."));
}

bool Server::checkClaims(const Item &item, const Span &span)
{
    for (const QString &claim : item.claims) {
        if (const ItemPtr other = m_metadata.claimant(claim, item.id)) {
            refuse({item.name, other->name}, span,
                   Tr::tr("The GraphQL name \"%1\" is taken by the %2").arg(claim.section(u' ', 1), describe({other})));
            return false;
        }
    }
    return true;
}

void Server::refuse(const QStringList &subjects, const Span &span, const QString &message, const Advice &help)
{
    if (m_metadata.isRewritten())
        warn(span, message, Tr::tr("This is not certain, because earlier SQL wrote to Hasura's own tables."));
    else
        m_replay.refuse(subjects, Diagnostic::error(rule::metadataRefused, span, message, help));
}

void Server::warn(const Span &span, const QString &message, const QString &help)
{
    m_replay.report(Diagnostic::warning(rule::metadataRefused, span, message, help));
}

QString Server::describe(const QList<ItemPtr> &items) const
{
    QStringList names;
    for (const ItemPtr &item : items.mid(0, itemsNamedInMessage)) {
        const TablePtr table = schema().table(item->table);
        if (!table)
            names += Tr::tr("%1 \"%2\"").arg(itemNoun(*item), item->name);
        else if (item->kind == Item::Kind::Tracking)
            names += Tr::tr("tracked table \"%1\"").arg(table->qualifiedName());
        else
            names += Tr::tr(R"(%1 "%2" of table "%3")").arg(itemNoun(*item), item->name, table->qualifiedName());
    }
    if (items.size() > itemsNamedInMessage)
        names += Tr::tr("%n more", nullptr, static_cast<int>(items.size()) - itemsNamedInMessage);
    const QString last = names.takeLast();
    return names.isEmpty() ? last : Tr::tr("%1 and %2").arg(names.join(", "), last);
}

bool Server::isProvided(const QString &space) const
{
    const QList<NamedObjectPtr> found = schema().objects(NamedObject::Kind::Namespace, {}, space);
    return space == u"pg_catalog" || space == u"information_schema" ||
           (!found.isEmpty() && found.first()->properties.contains("provided"));
}

void Server::reportMalformed()
{
    m_replay.report(m_malformed);
    m_malformed.clear();
}

void removeDatabaseTriggers(Schema &schema, const Item &eventTrigger)
{
    for (const NamedObjectPtr &owned : schema.objectsOwnedBy(eventTrigger.table)) {
        if (owned->kind == NamedObject::Kind::Trigger &&
            owned->name.section(u'_', 0, -2) == "notify_hasura_" + eventTrigger.name)
            schema.remove(owned->id);
    }
}

} // namespace migrascope::hasura
