#include "formats/revisium/authoring/new_migration.h"

#include "formats/document/document.h"
#include "formats/revisium/authoring/field_types.h"
#include "formats/revisium/authoring/form/patch_writer.h"
#include "formats/revisium/replay/documents.h"
#include "formats/revisium/schema/names.h"
#include "models/source/tr.h"

#include <QDir>
#include <QFileInfo>
#include <QRegularExpression>

#include <algorithm>
#include <ranges>

namespace migrascope::revisium {
namespace {

QString legalName(const QString &typed)
{
    constexpr int longestName = 64;
    static const QRegularExpression accents(R"(\p{M})");
    static const QRegularExpression illegal("[^A-Za-z0-9_-]+");
    static const QRegularExpression illegalStart(R"(\A(?=[-0-9]))");
    const QString plain = typed.normalized(QString::NormalizationForm_KD).remove(accents);
    return plain.split(illegal, Qt::SkipEmptyParts).join('_').replace(illegalStart, "_").left(longestName);
}

/// A server's export sorts keys by length. Other files have an order of their own.
void orderKeysLike(Node &entry, const Node &model)
{
    const auto byLength = [](const Node &member) { return std::pair(member.key.size(), member.key); };
    const QStringList order = keysOf(model);
    if (order.size() > 2 && std::ranges::is_sorted(model.children, {}, byLength))
        std::ranges::sort(entry.children, {}, byLength);
    else
        std::ranges::stable_sort(entry.children, {}, [&](const Node &member) {
            return order.contains(member.key) ? order.indexOf(member.key) : order.size();
        });
}

QStringList tablesFor(const QString &kind, const Schema &schema)
{
    QStringList names;
    for (const TablePtr &table : schema.tables()) {
        if (kind != u"remove" || schema.dependentsOf(table->id).isEmpty())
            names << table->name;
    }
    return names;
}

class EntryDrafter {
public:
    EntryDrafter(const MigrationFile &source, const History &history, const NewMigration &request)
        : m_source(source), m_history(history), m_request(request), m_answers(request.answers)
    {
        for (const Question &question : entryQuestions(source, history, m_answers))
            m_answers.insert(question.id, m_answers.value(question.id, question.suggested));
    }

    tl::expected<Node, QString> draft() const
    {
        const auto kind = entryKind(m_answers["kind"]);
        if (!kind)
            return tl::make_unexpected(Tr::tr("\"%1\" is not a kind of migration").arg(m_answers["kind"]));
        const QString table = kind == Entry::Kind::Init ? nameFor("table") : m_answers["table"];
        if (kind != Entry::Kind::Init && !m_history.latest().table(table))
            return tl::make_unexpected(Tr::tr("Table \"%1\" does not exist").arg(table));
        return contentFor(*kind, table).map([&](const Node &content) {
            return newEntry(m_source, *kind, nextId(m_source, m_request.now), table, content);
        });
    }

private:
    QString nameFor(const QString &question) const
    {
        const QString answer = m_answers[question].trimmed();
        return answer.isEmpty() ? legalName(m_request.name) : answer;
    }

    tl::expected<Node, QString> contentFor(Entry::Kind kind, const QString &table) const
    {
        if (kind == Entry::Kind::Remove)
            return Node();
        if (kind == Entry::Kind::Update)
            return firstPatches(table);
        const QString name = nameFor(kind == Entry::Kind::Init ? "table" : "to");
        // Later entries are not blamed for a clash that an earlier mistake may explain, so replay may not tell.
        if (m_history.latest().table(name))
            return tl::make_unexpected(Tr::tr("Table \"%1\" already exists").arg(name));
        return refusalIn(checkTableName(name, {})).map([&] {
            return kind == Entry::Kind::Init ? newField("object", m_source.spelling) : textNode(name);
        });
    }

    /// The released tools refuse an update without a patch.
    tl::expected<Node, QString> firstPatches(const QString &table) const
    {
        const Spelling spelling = m_source.spelling;
        const Node document = documentBefore(m_source, m_history, static_cast<int>(m_source.entries.size()), table);
        if (!document.exists())
            return tl::make_unexpected(Tr::tr("The schema of table \"%1\" cannot be read; mend that first").arg(table));
        Path object;
        while (nodeAt(document, object)["items"].isMap())
            object << "items";
        if (!nodeAt(document, object)["properties"].isMap() && nodeAt(document, object)["type"].text != u"object")
            return listNode({newPatch("replace", {}, storedForm(document, spelling), spelling)});
        if (!fieldTypes(spelling).contains(m_answers["type"]))
            return tl::make_unexpected(Tr::tr("\"%1\" is not a type of field").arg(m_answers["type"]));
        const FieldChange change{.kind = FieldChange::Kind::Add,
                                 .path = object + Path{"properties", nameFor("field")},
                                 .value = newField(m_answers["type"], spelling)};
        return checkNewField(document, change.path, spelling)
            .and_then([&] { return patchesWith(document, {}, change, spelling); })
            .map([](const Patches &patches) { return listNode(patches); });
    }

    const MigrationFile &m_source;
    const History &m_history;
    const NewMigration &m_request;
    Answers m_answers;
};

EditResult withEntry(const SourceFilePtr &file, const Node &entry)
{
    if (file->text().trimmed().isEmpty())
        return Edit{.texts = {TextEdit::insertion(file, 0, writeJson(listNode({entry})))}};
    return editEntryList(file, [&](Node &list) {
        list.children.push_back(entry);
        return Outcome();
    });
}

/// Replays the file with the entry in it, to learn its hash and whether it is accepted.
Outcome finishEntry(const SourceFilePtr &file, Node &entry)
{
    const auto tried = withEntry(file, entry).and_then([&](const Edit &edit) { return historyAfter(file, edit); });
    if (!tried)
        return tl::make_unexpected(tried.error());
    const Migration &added = tried->migrations.back();
    Diagnostics problems = tried->diagnostics;
    problems.removeIf([&](const Diagnostic &each) {
        return each.span.begin < added.span.begin || each.migration != added.id || each.rule == rule::hashMismatch;
    });
    return refusalIn(problems).and_then([&]() -> Outcome {
        if (added.hash && added.hash->computed.isEmpty())
            return tl::make_unexpected(
                Tr::tr("The schema of table \"%1\" cannot be worked out until the errors before it are mended")
                    .arg(entry["tableId"].text));
        if (added.hash)
            setMember(entry, "hash", textNode(added.hash->computed));
        return {};
    });
}

} // namespace

QList<Question> entryQuestions(const MigrationFile &source, const History &history, const Answers &answers)
{
    const Schema &schema = history.latest();
    QStringList kinds = kindNames();
    kinds.removeIf([&](const QString &kind) { return kind != u"init" && tablesFor(kind, schema).isEmpty(); });
    QList<Question> questions{{"kind", Tr::tr("Kind of change"), kinds, "init"}};
    const QString kind = answers.value("kind", "init");
    if (kind == u"init" || !kinds.contains(kind))
        return questions << Question{"table", Tr::tr("New table (if not the name)")};

    const QStringList tables = tablesFor(kind, schema);
    const Entry &last = source.entries.back();
    const QString latest = last.newName.exists() ? last.newName.text : last.table.text;
    questions << Question{"table", Tr::tr("Table"), tables, tables.contains(latest) ? latest : tables.first()};
    if (kind == u"rename")
        questions << Question{"to", Tr::tr("Rename to (if not the name)")};
    if (kind == u"update")
        questions << Question{"field", Tr::tr("Field to add (if not the name)")}
                  << Question{"type", Tr::tr("Its type"), fieldTypes(source.spelling), "string"};
    return questions;
}

EditResult appendEntry(const MigrationFile &source, const History &history, const NewMigration &request)
{
    return EntryDrafter(source, history, request).draft().and_then([&](Node entry) {
        return finishEntry(source.file, entry).and_then([&] { return withEntry(source.file, entry); });
    });
}

EditResult firstMigration(const QString &folder, const QString &name)
{
    const QString path = QDir(folder).absoluteFilePath("migrations.json");
    if (QFileInfo::exists(path))
        return tl::make_unexpected(Tr::tr("\"%1\" already exists").arg(QDir::toNativeSeparators(path)));
    const MigrationFile empty{SourceFile::fromBytes(path, "\n")};
    return appendEntry(empty, {}, {.name = name})
        .and_then([&](const Edit &edit) { return edited(empty.file, edit.texts); })
        .map([&](const SourceFilePtr &file) { return Edit{.newFiles = {{path, QString::fromUtf8(file->text())}}}; });
}

QString nextId(const MigrationFile &source, const QDateTime &now)
{
    qint64 instant = now.toMSecsSinceEpoch();
    for (const Entry &entry : source.entries)
        instant = std::max(instant, entry.instant.value_or(0) + 1);
    return idAt(instant);
}

Node newEntry(const MigrationFile &source, Entry::Kind kind, const QString &id, const QString &table, Node content)
{
    const bool hasSchema = kind == Entry::Kind::Init || kind == Entry::Kind::Update;
    Node entry = mapNode({{"changeType", textNode(kindNames().at(static_cast<int>(kind)))},
                          {"id", textNode(id)},
                          {"tableId", textNode(table)}});
    if (hasSchema || source.spelling == Spelling::Published)
        setMember(entry, "hash", textNode({}));
    setMember(entry, contentKey(kind, source.spelling), std::move(content));

    const auto newestFirst = std::views::reverse(source.entries);
    const auto model = std::ranges::find(newestFirst, std::optional(kind), &Entry::kind);
    if (!source.entries.empty())
        orderKeysLike(entry, parseJson((model == newestFirst.end() ? source.entries.front() : *model).span).root);
    return entry;
}

} // namespace migrascope::revisium
