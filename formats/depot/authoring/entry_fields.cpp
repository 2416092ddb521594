#include "formats/depot/authoring/entry_fields.h"

#include "formats/depot/package/node_checks.h"
#include "formats/document/json_editing.h"
#include "models/source/tr.h"

namespace migrascope::depot {

namespace {

const Node &expressionAt(const Node &item, const QStringList &path)
{
    return path.size() == 1 ? item[path.first()] : item[path.first()][path.last()];
}

void removeExpression(Node &item, const QStringList &path)
{
    if (path.size() > 1 && item[path.first()].children.size() > 1)
        removeKey(*childOf(item, path.first()), path.last());
    else
        removeKey(item, path.first());
}

void setExpression(Node &item, const QStringList &path, const QString &text)
{
    const Node &old = expressionAt(item, path);
    if (text.isEmpty() ? !old.exists() : old.isScalar() && old.text.trimmed() == text)
        return;
    // A block of text ends in a line feed, which the form does not show.
    const Node value = old.text.endsWith(u'\n') ? textNode(text + u'\n') : expressionNode(text);
    if (text.isEmpty())
        removeExpression(item, path);
    else if (path.size() == 1)
        setEntryKey(item, path.first(), value);
    else
        setNestedKey(item, path.first(), path.last(), value);
}

} // namespace

FormField EntryFields::shown(const Node &value, const QString &key, const QString &label) const
{
    // Where brackets were read as YAML's, they are shown as they are written, so that the form can put them in quotes.
    return {.label = label,
            .value = value.isScalar() ? value.text.trimmed() : value.span.text(),
            .help = meaningOf(m_keys, key),
            .span = value.exists() ? spanWithKey(value) : Span()};
}

FormField EntryFields::text(const QString &key, const QString &label, const QStringList &choices) const
{
    FormField field = shown(m_item[key], key, label);
    field.choices = choices;
    const auto write = setter([key](Node &item, const QString &value) {
        value.isEmpty() ? removeKey(item, key) : setEntryKey(item, key, textNode(value));
    });
    field.set = [write, key, isRequired = wordNamed(m_keys, key)->isRequired](const QString &value) -> EditResult {
        if (isRequired && value.trimmed().isEmpty())
            return tl::make_unexpected(Tr::tr("\"%1\" cannot be empty").arg(key));
        return write(value);
    };
    return field;
}

FormField EntryFields::version(const QString &key, const QString &label) const
{
    FormField field = shown(m_item[key], key, label);
    const auto write = setter([key](Node &item, const QString &value) {
        value.isEmpty() ? removeKey(item, key) : setEntryKey(item, key, numberNode(value.toLongLong()));
    });
    field.set = [write,
                 least = static_cast<int>(wordNamed(m_keys, key)->isRequired)](const QString &value) -> EditResult {
        bool isNumber = false;
        const qint64 number = value.toLongLong(&isNumber);
        if (number < least || (!isNumber && !value.trimmed().isEmpty()))
            return tl::make_unexpected(Tr::tr("The version must be a whole number, %1 or more").arg(least));
        return write(value);
    };
    return field;
}

FormField EntryFields::expression(const QStringList &path, const QString &label) const
{
    FormField field = shown(expressionAt(m_item, path), path.first(), label);
    field.kind = field.value.contains(u'\n') ? FormField::Kind::Lines : FormField::Kind::Code;
    field.set = setter([path](Node &item, const QString &value) { setExpression(item, path, value); });
    return field;
}

FormField EntryFields::lines(const QString &key, const QString &label) const
{
    FormField field = shown(m_item[key], key, label);
    field.kind = FormField::Kind::Lines;
    field.set = setter([key](Node &item, const QString &value) {
        const QString old = item[key].text;
        const bool endsInFeed = old.contains(u'\n') ? old.endsWith(u'\n') && !value.isEmpty() : value.contains(u'\n');
        if (!item[key].isText() || old.trimmed() != value)
            setEntryKey(item, key, textNode(endsInFeed ? value + u'\n' : value));
    });
    return field;
}

std::function<EditResult(const QString &)> EntryFields::setter(const ValueChange &change) const
{
    return [span = m_item.span, change](const QString &value) {
        return editEntryAt(span, [&](Node &item) { change(item, value.trimmed()); });
    };
}

FormAction EntryFields::action(FormAction::Role role, const QString &label, const NodeChange &change) const
{
    return {.role = role, .label = label, .make = [span = m_item.span, change] { return editEntryAt(span, change); }};
}

FormField EntryFields::keyName(const QString &mapKey, const Node &child, const QString &label,
                               const ValueChange &follow) const
{
    QStringList taken;
    for (const Node &other : m_item[mapKey].children)
        taken << other.key;
    taken.removeAll(child.key);
    const auto write = setter([mapKey, old = child.key, follow](Node &item, const QString &name) {
        childOf(*childOf(item, mapKey), old)->key = name;
        if (follow)
            follow(item, name);
    });
    const auto rename = [write, taken](const QString &name) -> EditResult {
        if (name.trimmed().isEmpty())
            return tl::make_unexpected(Tr::tr("The name cannot be empty"));
        if (taken.contains(name.trimmed()))
            return tl::make_unexpected(Tr::tr("\"%1\" is already listed").arg(name.trimmed()));
        return write(name);
    };
    return {.label = label, .value = child.key, .span = child.keySpan, .set = rename};
}

void setNestedKey(Node &item, const QString &mapKey, const QString &key, Node value)
{
    if (!childOf(item, mapKey))
        setEntryKey(item, mapKey, mapNode());
    setKey(*childOf(item, mapKey), key, std::move(value));
}

QString freeKeyIn(const Node &map, const QString &wanted)
{
    QString key = wanted;
    for (int count = 2; map[key].exists(); ++count)
        key = wanted + QString::number(count);
    return key;
}

} // namespace migrascope::depot
