#include "formats/rorm/authoring/assist/completion.h"

#include "formats/rorm/authoring/assist/completer.h"
#include "formats/rorm/authoring/new_migration.h"
#include "formats/sql/assist/sql_assistance.h"
#include "models/source/tr.h"

#include <QRegularExpression>

namespace migrascope::rorm {

Completer::Completer(const Workbench &bench)
    : m_bench(bench),
      m_cursor(bench.cursor()),
      m_layout(m_cursor.outline),
      m_scope(bench.scopeOf(m_cursor.path)),
      m_result{m_cursor.token, m_cursor.typed}
{
    m_writer.learn(m_cursor.outline);
    if (const SourceFilePtr model = bench.styleModel())
        m_writer.learn(outlineToml(model));
}

Completions Completer::complete()
{
    const TomlNode &node = m_bench.root().at(m_cursor.path);
    const bool isInSql = m_scope.key && m_scope.key->content == Content::Sql && node.shape == TomlNode::Shape::String;
    if (m_cursor.role == TomlCursor::Role::Value && isInSql)
        return sql::complete(dialectOfKey(m_scope.key->name), Excerpt::ofString(node.span, node.text),
                             m_bench.point().offset, m_bench.schemaAfter(m_scope.operationIndex));

    if (m_cursor.role == TomlCursor::Role::Value)
        addValues();
    else if (m_cursor.role == TomlCursor::Role::Header)
        addHeaders();
    else if (m_cursor.role == TomlCursor::Role::Key)
        addKeys();
    return m_result.items.isEmpty() ? Completions{m_cursor.token, m_cursor.typed} : m_result;
}

void Completer::add(Completion::Kind kind, const QString &label, const QString &detail, const QString &text)
{
    static const QRegularExpression gap(R"((?<![\\"'])(?:""|'')(?!["']))");
    static const QRegularExpression emptyList(R"(\[\]\z)");
    qsizetype cursor = text.indexOf(gap);
    if (cursor < 0 && kind == Completion::Kind::Key && label != u"Replaces")
        cursor = text.indexOf(emptyList);
    m_result.items << Completion{kind, label, detail, m_lead + text,
                                 cursor < 0 || text.size() == 2 ? -1 : static_cast<int>(m_lead.size() + cursor + 1)};
}

void Completer::reachBackTo(int begin)
{
    m_result.replaced.begin = begin;
    m_lead = m_layout.span(begin, m_cursor.token.begin).text().remove('\r');
}

void Completer::addKeys()
{
    const bool mayBeHeader = !m_cursor.isAssigned && m_bench.root().at(m_cursor.path).shape == TomlNode::Shape::Section;
    if (const TomlNode *list = mayBeHeader ? emptyListBefore() : nullptr)
        reachBackTo(m_layout.lineBegin(list->entryBegin));
    QList<Key> keys = keysOf(m_scope.place, *m_scope.table, m_bench.spelling());
    std::ranges::stable_partition(keys, &Key::isRequired);
    for (const Key &key : std::as_const(keys)) {
        const TomlNode &written = (*m_scope.table)[key.name];
        const bool isThere = written.hasValue() && written.keySpan.begin != m_cursor.token.begin;
        const bool isBarred = key.content == Content::Parent && !key.isRequired;
        const Node value = key.content == Content::Parent ? Node{} : skeletons().value(key);
        const bool getsHeader = key.content == Content::Table && mayBeHeader &&
                                (m_scope.place == Place::File || m_writer.wantsSections(key.name, value));
        if (isThere || isBarred || getsHeader)
            continue;
        add(Completion::Kind::Key, key.name, key.isRequired ? Tr::tr("required") : QString(),
            m_cursor.isAssigned ? key.name : m_writer.entry(key.name, value, indent()));
        if (!value.exists() && !m_cursor.isAssigned)
            m_result.items.last().cursor = static_cast<int>(m_result.items.last().text.size());
    }
    if (mayBeHeader && isAtEndOf(m_bench.root().at(m_cursor.path)))
        addHeaders();
}

void Completer::addValues()
{
    if (!m_scope.key)
        return;
    const Key &key = *m_scope.key;
    const bool isItem = m_cursor.path.last().isIndex();
    const bool isList = key.content == Content::Tables || key.content == Content::Columns ||
                        key.content == Content::Choices || key.content == Content::Replaced;
    if (isItem && isList)
        return addListItems(key);
    if (isItem)
        return;
    if (isList || key.content == Content::Table) {
        const QString text = m_writer.value(key.name, skeletons().value(key), indent());
        return add(Completion::Kind::Key, text, {}, text);
    }
    for (const Offer &offer : offersAt(m_bench, m_cursor.path)) {
        const QString text = m_writer.value({}, offer.value);
        if (key.content == Content::OperationType || key.content == Content::AnnotationType)
            addTypeOffer(offer);
        else
            add(offer.kind, offer.value.text.isEmpty() ? text : offer.value.text, offer.detail, text);
    }
}

void Completer::addTypeOffer(const Offer &offer)
{
    const TomlNode &table = *m_scope.table;
    Node lacking = skeletons().ofType(m_scope.place, offer.value.text);
    std::erase_if(lacking.children, [&](const Node &entry) { return table[entry.key].exists(); });
    QString text = m_writer.value({}, offer.value);
    if (table.shape == TomlNode::Shape::InlineTable) {
        for (const Node &entry : lacking.children)
            text += ", " + m_writer.entry(entry.key, entry, indent());
    } else if (table.shape == TomlNode::Shape::Section) {
        text += m_writer.body(keysIn(m_cursor.path.first(m_cursor.path.size() - 1)), lacking, isAtEndOf(table));
    }
    add(offer.kind, offer.value.text, offer.detail, text);
}

void Completer::addListItems(const Key &key)
{
    const TomlNode &list = m_bench.root().at(m_cursor.path.first(m_cursor.path.size() - 1));
    const int index = m_cursor.path.last().index;
    const int previousEnd = index > 0 ? list[index - 1].span.end : 0;
    if (index > 0 && m_layout.pastComma(previousEnd) == previousEnd) {
        reachBackTo(previousEnd);
        m_lead = ',' + (m_lead.isEmpty() ? " " : m_lead);
    } else if (index > 0 && m_layout.pastComma(previousEnd) > m_cursor.token.begin) {
        return;
    }
    const int next = m_layout.nextToken(m_cursor.token.end);
    const bool isFollowed = std::ranges::find(list.children, next, &TomlNode::entryBegin) != list.children.end();
    const QString comma = !isFollowed ? "" : next == m_cursor.token.end ? ", " : ",";
    if (key.content != Content::Tables) {
        for (const Offer &offer : offersAt(m_bench, m_cursor.path))
            add(offer.kind, offer.value.text, offer.detail, m_writer.value({}, offer.value) + comma);
        return;
    }
    for (const Template &each : templatesFor(key, m_cursor.path))
        add(Completion::Kind::Template, each.label, each.detail, m_writer.value({}, each.table, indent()) + comma);
}

QList<Completer::Template> Completer::templatesFor(const Key &key, const TomlPath &path) const
{
    const Skeletons source(m_bench.spelling(), (*m_bench.scopeOf(path).field)["Type"].text);
    if (key.place == Place::Migration) {
        const Chain &chain = m_bench.loaded().chain;
        const MigrationFile *parent =
            lastRunning(chain, m_bench.link() ? m_bench.point().migration : std::ssize(chain));
        return {Template{key.name, {}, emptyMigration(parent, {}, m_bench.spelling())}};
    }
    if (key.place != Place::Operation && key.place != Place::Annotation)
        return {Template{key.place == Place::Field ? "Field" : key.name, {}, source.table(key.place)}};
    QList<Template> templates;
    for (const Offer &offer : offersAt(m_bench, path / "Type"))
        templates << Template{offer.value.text, offer.detail, source.ofType(key.place, offer.value.text)};
    return templates;
}

Completions completionsAt(const Workbench &bench)
{
    return Completer(bench).complete();
}

} // namespace migrascope::rorm
