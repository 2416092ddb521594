#include "formats/hasura/authoring/vocabulary/vocabulary.h"
#include "formats/hasura/authoring/yaml_assistant.h"
#include "formats/hasura/metadata/arguments.h"
#include "formats/sql/assist/sql_assistance.h"

namespace migrascope::hasura {
namespace {

/// One line for each key that the value may have.
QString outlineOf(const Argument &argument)
{
    QStringList lines;
    const bool isMap = argument.type == Argument::Type::Map;
    for (const Argument &part : argument.isReference() ? referenceKeys(argument)
                                : isMap                ? argument.parts
                                                       : ArgumentList())
        lines += part.use == Argument::Use::Required ? Tr::tr("%1 (required)").arg(part.key) : part.key;
    return lines.join(u'\n');
}

/// Leads to the oldest permission that the role has.
Mention roleMention(const Span &span, const QString &role, const Scope &scope)
{
    constexpr qsizetype mostLines = 20;
    Mention mention{span, Tr::tr("Role %1").arg(role)};
    QStringList lines;
    for (const ItemPtr &item : scope.metadata.all()) {
        const TablePtr table = scope.schema.table(item->table);
        const QString verb = permissionVerb(item->kind);
        if (table && !verb.isEmpty() && item->name == role)
            lines += verb + u' ' + table->qualifiedName();
        else if (item->kind == Item::Kind::ActionPermission && item->name.section(u'.', 1) == role)
            lines += item->name.section(u'.', 0, 0);
        if (!lines.isEmpty() && !mention.definition.isValid())
            mention.definition = item->source;
    }
    mention.text = Tr::tr("It has %n permission(s) at this point.", nullptr, static_cast<int>(lines.size()));
    mention.code = lines.mid(0, mostLines).join(u'\n');
    return mention;
}

} // namespace

std::optional<Mention> YamlAssistant::itemMention(const ItemPtr &item) const
{
    const NamedObjectPtr shown = item ? m_scope.schema.object(item->id) : nullptr;
    return shown ? std::optional(mentionOf(*m_point.history, m_cursor.word, *shown)) : std::nullopt;
}

std::optional<Mention> YamlAssistant::columnMention(const TablePtr &table) const
{
    const Column *column = table ? table->column(m_cursor.text) : nullptr;
    return column ? std::optional(mentionOf(*m_point.history, m_cursor.word, *table, *column)) : std::nullopt;
}

std::optional<Mention> YamlAssistant::referenceMention(const Node &reference, bool isTable) const
{
    const ObjectName name = objectNameOf(reference);
    if (const TablePtr table = isTable ? m_scope.schema.table(name.space, name.name) : nullptr)
        return mentionOf(*m_point.history, m_cursor.word, *table);
    const NamedObjectPtr function = m_scope.schema.objects(NamedObject::Kind::Function, name.space, name.name).value(0);
    return function && !isTable ? std::optional(mentionOf(*m_point.history, m_cursor.word, *function)) : std::nullopt;
}

std::optional<Mention> YamlAssistant::keyMention() const
{
    const Argument key = m_spot.below(m_cursor.container(), m_cursor.text).argument;
    if (key.named)
        return key.type == Argument::Type::Rule ? itemMention(m_scope.metadata.item(key.named))
                                                : columnMention(m_spot.table);
    if (key.key.isEmpty())
        return std::nullopt;
    const QString title =
        key.use == Argument::Use::Required ? Tr::tr("%1 (required)").arg(m_cursor.text) : m_cursor.text;
    return Mention{m_cursor.word, title, key.help,
                   outlineOf(key.type == Argument::Type::List ? key.parts.front() : key)};
}

std::optional<Mention> YamlAssistant::valueMention() const
{
    using Type = Argument::Type;
    const Argument &argument = m_spot.argument;
    const QString &text = m_cursor.text;
    const Metadata &metadata = m_scope.metadata;
    switch (argument.type) {
    case Type::ActionType: {
        const ActionSpec *spec = actionSpec(m_cursor.container());
        return spec ? std::optional(Mention{m_cursor.word, text, spec->help, outlineOf(spec->args)}) : std::nullopt;
    }
    case Type::Table:
    case Type::Function:
        return referenceMention(textNode(text), argument.type == Type::Table);
    case Type::TableName:
    case Type::FunctionName:
        return referenceMention(m_cursor.container(), argument.type == Type::TableName);
    case Type::SchemaName: {
        const NamedObjectPtr space = m_scope.schema.objects(NamedObject::Kind::Namespace, {}, text).value(0);
        return space ? std::optional(mentionOf(*m_point.history, m_cursor.word, *space)) : std::nullopt;
    }
    case Type::Column:
        return columnMention(m_spot.table);
    case Type::RemoteColumn:
        return columnMention(m_spot.remote);
    case Type::Role:
        return roleMention(m_cursor.word, text, m_scope);
    case Type::Item: {
        const ItemPtr owned = m_spot.table ? metadata.find(argument.kind, m_spot.table->id, text) : nullptr;
        return itemMention(owned ? owned : metadata.find(argument.kind, 0, text));
    }
    case Type::GraphQlType:
        return itemMention(
            metadata.find(Item::Kind::CustomType, 0, QString(text).remove(u'[').remove(u']').remove(u'!')));
    case Type::Comparison:
    case Type::Operand:
        if (!text.startsWith("x-hasura-", Qt::CaseInsensitive))
            return std::nullopt;
        return Mention{
            m_cursor.word, Tr::tr("Session variable %1").arg(text),
            Tr::tr("Its value comes with each request, from the token or the webhook that authenticates it.")};
    case Type::Word:
    case Type::Flag:
    case Type::Columns:
        return Mention{m_cursor.word, argument.key, argument.help};
    default:
        return std::nullopt;
    }
}

std::optional<Mention> YamlAssistant::mention() const
{
    if (m_cursor.place == YamlCursor::Place::Nowhere || m_cursor.text.isEmpty())
        return std::nullopt;
    if (const std::optional<Excerpt> sql = sqlAtCursor())
        return sql::mentionAt(Dialect::Postgres, *sql, m_point.offset, *m_point.history, m_scope.schema);
    return m_cursor.place == YamlCursor::Place::Key ? keyMention() : valueMention();
}

} // namespace migrascope::hasura
