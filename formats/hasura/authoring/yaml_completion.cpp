#include "formats/hasura/authoring/names.h"
#include "formats/hasura/authoring/templates.h"
#include "formats/hasura/authoring/yaml_assistant.h"
#include "formats/sql/assist/sql_assistance.h"

#include <algorithm>

namespace migrascope::hasura {
namespace {

/// All templates are filled in at once, so each gets little time.
constexpr int triesForCompletion = 4;

QString lineAt(int column)
{
    return u'\n' + QString(column, u' ');
}

void prefixCompletions(QList<Completion> &items, const QString &prefix)
{
    for (Completion &item : items) {
        item.text.prepend(prefix);
        item.cursor += item.cursor < 0 ? 0 : static_cast<int>(prefix.size());
    }
}

} // namespace

QString YamlAssistant::textAfterKey(const Argument &argument) const
{
    const bool isList = argument.type == Argument::Type::List;
    if (m_cursor.isInFlow)
        return isList ? ": []" : argument.isCompound() ? ": {}" : ": ";
    if (argument.type == Argument::Type::Map && argument.parts.empty())
        return ": {}";
    if (isList)
        return u':' + lineAt(m_cursor.indent + m_habit.style.listIndent) +
               QString("-").leftJustified(m_habit.style.itemIndent);
    const QString below = lineAt(m_cursor.indent + m_habit.style.indent);
    if (argument.type == Argument::Type::Sql)
        return ": |" + below;
    return argument.isCompound() || argument.key == u"args" ? QString(u':' + below) : QString(": ");
}

QList<Completion> YamlAssistant::keyCompletions(const Node &map) const
{
    const QStringList taken = m_cursor.place == YamlCursor::Place::Key ? m_cursor.siblings() : QStringList();
    ArgumentList keys = m_spot.keys(map);
    std::ranges::stable_sort(keys, std::greater(), &Argument::use);
    QList<Completion> items;
    for (const Argument &key : keys) {
        if (taken.contains(key.key) ||
            std::ranges::any_of(key.rivals, [&](const QString &each) { return taken.contains(each); }))
            continue;
        Completion item{Completion::Kind::Key, key.key,
                        key.use == Argument::Use::Required ? Tr::tr("required") : QString()};
        if (const Column *column = key.named && m_spot.table ? findPart(m_spot.table->columns, key.named) : nullptr)
            item = {Completion::Kind::Column, key.key, column->type};
        else if (key.named)
            item = {Completion::Kind::Object, key.key, itemNoun(*m_scope.metadata.item(key.named))};
        item.text = yamlInline(textNode(key.key), m_habit.style, m_cursor.isInFlow);
        if (!m_cursor.hasColon) {
            // Without a type, it is not known what `args` will hold.
            item.text += textAfterKey(key.key == u"args" && !actionSpec(map) ? Argument{.key = key.key} : key);
            item.cursor =
                static_cast<int>(item.text.size()) - (item.text.endsWith(u'}') || item.text.endsWith(u']') ? 1 : 0);
        }
        items += item;
    }
    return items;
}

QList<Completion> YamlAssistant::valueCompletions(const Spot &spot, const QStringList &taken) const
{
    const char quote = m_cursor.style == '"' || m_cursor.style == '\'' ? m_cursor.style : '\0';
    const QList<ObjectName> references = spot.argument.isReference() ? referencesFor(spot) : QList<ObjectName>();
    QList<Completion> items = valuesFor(spot);
    for (qsizetype i = 0; i < items.size(); ++i) {
        // The server does not split a plain name at its dot.
        const ObjectName name = references.value(i);
        const Node value = name.space.isEmpty() ? textNode(items[i].label) : referenceNode(name.space, name.name);
        items[i].text = spot.argument.type == Argument::Type::Flag
                            ? items[i].label
                            : yamlInline(value, m_habit.style, m_cursor.isInFlow, quote);
    }
    items.removeIf([&](const Completion &item) { return taken.contains(item.label); });
    if (spot.argument.type == Argument::Type::Rule)
        items += {Completion::Kind::Word, "{}", Tr::tr("every row"), "{}"};
    return items;
}

/// `column` is that of the action's keys.
QList<Completion> YamlAssistant::templateCompletions(int column)
{
    QList<Completion> items;
    for (const ActionGroup &group : actionGroups()) {
        for (const ActionSpec &spec : group.actions) {
            QStringList lines;
            const Node action = m_habit.arranged(templateOf(spec, m_scope, triesForCompletion));
            for (const Node &entry : action.children)
                lines += yamlBlockChild(entry, false, m_habit.style, column);
            const QString detail = spec.version == 1 ? group.title : Tr::tr("version %1").arg(spec.version);
            items += {Completion::Kind::Template, spec.type, detail, lines.join(lineAt(column))};
        }
    }
    return items;
}

/// On a line of a list that has no dash yet.
QList<Completion> YamlAssistant::itemCompletions()
{
    const QString dash = QString("-").leftJustified(m_habit.style.itemIndent);
    QStringList taken;
    for (const Node &item : m_cursor.nodeAt(m_cursor.path.size()).children)
        taken += item.text;
    const Spot item = m_spot.item();
    QList<Completion> items = item.argument.type == Argument::Type::Action
                                  ? templateCompletions(m_cursor.indent + m_habit.style.itemIndent)
                                  : valueCompletions(item, taken);
    prefixCompletions(items, dash);
    return items;
}

Completions YamlAssistant::complete()
{
    using Place = YamlCursor::Place;
    if (m_cursor.place == Place::Nowhere)
        return {m_cursor.word};
    if (const std::optional<Excerpt> sql = sqlAtCursor()) {
        const bool isBlock = m_cursor.style == '|' || m_cursor.style == '>';
        const bool isInHeader = isBlock && m_point.file->positionAt(m_point.offset).line == m_cursor.word.start().line;
        return isInHeader || m_cursor.needsSpace
                   ? Completions{m_cursor.word}
                   : sql::complete(Dialect::Postgres, *sql, m_point.offset, m_scope.schema);
    }

    const Node &here = m_cursor.nodeAt(m_cursor.path.size());
    const bool isOpen = m_cursor.place == Place::KeyOrValue;
    QList<Completion> items;
    if (m_cursor.place == Place::Key || (isOpen && !m_spot.keys(here).empty()))
        items = keyCompletions(here);
    else if (isOpen && m_spot.takesList())
        items = itemCompletions();
    else
        items = valueCompletions(m_spot, m_cursor.container().isList() ? m_cursor.siblings() : QStringList());
    if (isOpen && m_spot.argument.type == Argument::Type::Action)
        items += templateCompletions(m_cursor.indent + (m_cursor.needsSpace ? 1 : 0));
    if (m_cursor.needsSpace)
        prefixCompletions(items, " ");
    return {m_cursor.word, m_cursor.typed, items};
}

} // namespace migrascope::hasura
