#include "formats/hasura/authoring/action_fields.h"

#include "formats/hasura/authoring/names.h"
#include "formats/hasura/metadata/arguments.h"

#include <algorithm>

namespace migrascope::hasura {
namespace {

/// Missing stands for leaving the key out.
using TypedValue = tl::expected<Node, QString>;
using ReadTyped = std::function<TypedValue(const QString &typed, const Node &old)>;

TypedValue readTypedNumber(const QString &typed, const Node & /*old*/)
{
    bool isNumber = false;
    const qint64 number = typed.trimmed().toLongLong(&isNumber);
    if (!isNumber || number < 0)
        return tl::make_unexpected(Tr::tr("\"%1\" is not a whole number of 0 or more").arg(typed));
    return numberNode(number);
}

TypedValue readTypedYaml(const QString &typed, const Node & /*old*/)
{
    if (Node value = parsedNode(typed); value.exists())
        return value;
    return tl::make_unexpected(Tr::tr("This is not valid YAML"));
}

/// The names that stay keep their place in the text.
TypedValue readTypedColumns(const QString &typed, const Node &old)
{
    if (typed.trimmed() == u"*")
        return textNode("*");
    Node list = listNode();
    auto next = old.children.begin();
    for (const QString &part : typed.trimmed() == u"[]" ? QStringList() : typed.split(u',')) {
        const QString name = part.trimmed();
        const auto kept = std::ranges::find(next, old.children.end(), name, &Node::text);
        if (kept != old.children.end())
            next = kept + 1;
        if (!name.isEmpty())
            list.children.push_back(kept == old.children.end() ? textNode(name) : *kept);
    }
    return list;
}

ReadTyped referenceReader(const QList<ObjectName> &names)
{
    return [names](const QString &typed, const Node &old) -> TypedValue {
        const auto name = std::ranges::find(names, typed, &ObjectName::qualified);
        if (name == names.end())
            return tl::make_unexpected(Tr::tr("\"%1\" cannot be used here").arg(typed));
        const Node whole = referenceNode(name->space, name->name);
        if (!old.isMap())
            return old.isText() && name->space.isEmpty() ? textNode(name->name) : whole;
        Node reference = old;
        if (name->space != objectNameOf(old).space)
            setEntry(reference, "schema", whole["schema"]);
        setEntry(reference, "name", whole["name"]);
        return reference;
    };
}

class FieldCollector {
public:
    explicit FieldCollector(const ActionEditor &editor) : m_editor(editor) {}

    QList<FormField> collect(const Route &route, const Scope &scope)
    {
        const Node &action = m_editor.at(route);
        const Spot arguments = Spot::ofFile(scope).item().below(action, QString("args"));
        if (arguments.argument.isReference() && !action["args"]["table"].exists())
            addField(route, arguments, arguments.argument.type == Type::Table ? "table" : "function");
        else if (action["args"].isMap())
            addFieldsOfMap(routeTo(route, "args"), arguments, {});
        return m_fields;
    }

private:
    using Type = Argument::Type;

    Route routeTo(const Route &map, const QString &key) const
    {
        const Node &parent = m_editor.at(map);
        return map + Route{static_cast<int>(&parent[key] - parent.children.data())};
    }

    void addFieldsOfMap(const Route &route, const Spot &spot, const QString &prefix)
    {
        const Node &map = m_editor.at(route);
        for (const Argument &part : spot.keys(map)) {
            if (!map[part.key].exists() && !fitsIn(part, map))
                continue;
            const Spot inner = spot.below(map, part);
            // Labels must be short, so they leave out a key that tells nothing apart.
            const bool isImplied = part.use == Argument::Use::Required || part.key == u"manual_configuration";
            if (part.type == Type::Map && map[part.key].isMap())
                addFieldsOfMap(routeTo(route, part.key), inner, isImplied ? prefix : prefix + part.key + u'.');
            else if (part.type != Type::List || !inner.item().argument.isCompound())
                addField(route, inner, prefix + part.key);
        }
    }

    /// Sets what the field shows, and gives how what is typed into it is read.
    static ReadTyped describeField(FormField &field, const Spot &spot, const Node &value)
    {
        const Argument &argument = spot.argument;
        if (argument.isReference()) {
            field.kind = FormField::Kind::Choice;
            field.value = objectNameOf(value).qualified();
            return referenceReader(referencesFor(spot));
        }
        if (argument.type == Type::Flag) {
            const std::optional<bool> flag = booleanOf(value);
            field.kind = argument.words.isEmpty() ? FormField::Kind::Flag : FormField::Kind::Choice;
            field.value = flag || argument.words.isEmpty() ? flagNode(flag.value_or(false)).text : QString();
            return [](const QString &typed, const Node &) { return TypedValue(flagNode(typed == u"true")); };
        }
        if (argument.type == Type::Columns && isPlainColumnList(value)) {
            QStringList names;
            std::ranges::transform(value.children, std::back_inserter(names), &Node::text);
            field.value = !value.isList() ? field.value : names.isEmpty() ? "[]" : names.join(", ");
            field.placeholder = Tr::tr("Names with commas between them, or *");
            return readTypedColumns;
        }
        if (argument.isCompound() || argument.type == Type::Any || value.isMap() || value.isList()) {
            field.kind = FormField::Kind::Code;
            field.value = value.exists() ? yamlInline(value, {}, true) : QString();
            field.choices = {};
            return readTypedYaml;
        }
        if (argument.type == Type::Sql || field.value.contains(u'\n'))
            field.kind = FormField::Kind::Lines;
        else if (takesOnlyWhatExists(spot) && !field.choices.isEmpty())
            field.kind = FormField::Kind::Choice;
        if (argument.type == Type::Number)
            return readTypedNumber;
        return [](const QString &typed, const Node &) { return TypedValue(textNode(typed)); };
    }

    static bool isPlainColumnList(const Node &value)
    {
        return !value.isMap() && std::ranges::all_of(value.children, [](const Node &name) {
            return name.isText() && !name.text.contains(u',') && name.text != u"*" &&
                   name.text == name.text.simplified();
        });
    }

    static bool takesOnlyWhatExists(const Spot &spot)
    {
        const Type type = spot.argument.type;
        return type == Type::Word || type == Type::Column || type == Type::Item ||
               (type == Type::Role && spot.argument.pool == Argument::Pool::Holding);
    }

    /// `route` leads to the map that holds the value, or would.
    void addField(const Route &route, const Spot &spot, const QString &label)
    {
        const QString key = spot.argument.key;
        const Node &value = m_editor.at(route)[key];
        const bool isRequired = spot.argument.use == Argument::Use::Required;
        FormField field{.label = label,
                        .value = value.kind == Node::Kind::Null ? QString() : value.text,
                        .choices = labelsOf(valuesFor(spot)),
                        .help = key == u"args" ? QString() : spot.argument.help,
                        .span = value.span};
        const ReadTyped read = describeField(field, spot, value);
        if (field.kind == FormField::Kind::Choice) {
            field.choices = (isRequired ? QStringList() : QStringList{QString()}) + field.choices;
            if (!field.choices.contains(field.value))
                field.choices.prepend(field.value);
        }
        field.set = [editor = m_editor, route, key, label, read, isRequired,
                     shown = field.value](const QString &typed) -> EditResult {
            if (typed == shown)
                return Edit();
            if (typed.isEmpty() && isRequired)
                return tl::make_unexpected(Tr::tr("\"%1\" cannot be left out").arg(label));
            const TypedValue fresh = typed.isEmpty() ? Node() : read(typed, editor.at(route)[key]);
            return fresh.and_then([&](const Node &wanted) {
                return editor.change(route, [&](Node &map) { setEntry(map, key, wanted); });
            });
        };
        m_fields += field;
    }

    const ActionEditor &m_editor;
    QList<FormField> m_fields;
};

} // namespace

QList<FormField> actionFields(const ActionEditor &editor, const Route &route, const Scope &scope)
{
    return FieldCollector(editor).collect(route, scope);
}

} // namespace migrascope::hasura
