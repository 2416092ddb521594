#include "formats/revisium/reading/entry.h"

#include "formats/document/map_reader.h"
#include "formats/revisium/schema/names.h"
#include "formats/revisium/schema/server_check.h"
#include "models/source/tr.h"

#include <QDateTime>

namespace migrascope::revisium {
namespace {

/// A slip must never be mended into a removal unasked: "rmove" is as near to "move".
Advice suggestChange(const QString &word, const QStringList &vocabulary)
{
    Advice advice = suggestOneOf(word, vocabulary);
    if (advice.right == u"remove")
        advice.safety = Fix::Safety::NeedsReview;
    return advice;
}

class EntryReader {
public:
    EntryReader(const Node &written, Spelling spelling, Entry &entry)
        : m_written(written),
          m_spelling(spelling),
          m_entry(entry),
          m_reader(written, Tr::tr("this migration"), entry.problems)
    {
    }

    void read()
    {
        m_entry.changeType = m_reader.required("changeType", Node::Kind::Text);
        m_entry.id = m_reader.required("id", Node::Kind::Text);
        m_entry.table = m_reader.required("tableId", Node::Kind::Text);
        m_entry.kind = entryKind(m_entry.changeType.text);
        m_entry.instant = instantOf(m_entry.id.text);
        if (m_entry.id.exists() && !m_entry.instant)
            refuse(m_entry.id.span, Tr::tr("The id \"%1\" is not an ISO 8601 timestamp").arg(m_entry.id.text),
                   Tr::tr("An id looks like \"2026-03-14T09:30:00.000Z\"."));
        if (!m_entry.kind)
            return readUnknownKind();

        const bool isPublished = m_spelling == Spelling::Published;
        m_entry.needsHash = isPublished || m_entry.kind == Entry::Kind::Init || m_entry.kind == Entry::Kind::Update;
        if (m_entry.needsHash)
            m_entry.hash = m_reader.required("hash", Node::Kind::Text);
        m_entry.isComplete = readContent() && m_entry.table.exists();
        // Beside a missing key, an unknown one is most likely the same mistake.
        if (m_reader.ok())
            m_reader.reportUnknownKeys(isPublished ? Severity::Warning : Severity::Error);
    }

private:
    void refuse(const Span &span, const QString &message, const Advice &help = {})
    {
        m_entry.problems.append(Diagnostic::error(rule::invalidStructure, span, message, help));
    }

    void readUnknownKind()
    {
        m_entry.hash = m_reader.optional("hash", Node::Kind::Text);
        m_entry.newName = m_written[newNameKey(m_spelling)];
        const Node &kind = m_entry.changeType;
        if (kind.exists())
            refuse(kind.span, Tr::tr("\"%1\" is not a kind of migration").arg(kind.text),
                   suggestChange(kind.text, kindNames()));
    }

    bool readContent()
    {
        if (m_entry.kind == Entry::Kind::Init) {
            m_entry.schema = m_reader.required("schema");
            if (m_entry.schema.exists() && m_spelling == Spelling::Released)
                m_entry.problems += checkServerSchema(m_entry.schema);
            return m_entry.schema.exists();
        }
        if (m_entry.kind == Entry::Kind::Rename) {
            m_entry.newName = inEitherSpelling(newNameKey, Node::Kind::Text);
            return m_entry.newName.exists();
        }
        return m_entry.kind == Entry::Kind::Remove || readPatches();
    }

    bool readPatches()
    {
        const Node &patches = inEitherSpelling(patchesKey, Node::Kind::List);
        if (patches.exists() && patches.children.empty() && m_spelling == Spelling::Released)
            refuse(patches.span, Tr::tr("An update needs at least one patch"));
        for (const Node &patch : patches.children)
            m_entry.patches.push_back(readPatch(patch, m_spelling, m_entry.problems));
        return patches.exists();
    }

    const Node &inEitherSpelling(QString (*keyIn)(Spelling), Node::Kind kind)
    {
        const QString key = keyIn(m_spelling);
        const Node &other =
            m_written[keyIn(m_spelling == Spelling::Released ? Spelling::Published : Spelling::Released)];
        if (m_written[key].exists() || !other.exists())
            return m_reader.required(key, kind);
        Advice advice(Tr::tr("Write \"%1\".").arg(key));
        advice.wrong = other.key;
        advice.right = key;
        refuse(other.keySpan, Tr::tr("\"%1\" belongs to another spelling than the rest of this file").arg(other.key),
               advice);
        return m_reader.required(other.key, kind);
    }

    const Node &m_written;
    Spelling m_spelling;
    Entry &m_entry;
    MapReader m_reader;
};

} // namespace

const QStringList &kindNames()
{
    static const QStringList names{"init", "update", "rename", "remove"};
    return names;
}

const QStringList &operationNames()
{
    static const QStringList names{"add", "remove", "replace", "move", "copy", "test"};
    return names;
}

Patch readPatch(const Node &written, Spelling spelling, Diagnostics &sink)
{
    using enum Patch::Operation;
    MapReader reader(written, Tr::tr("this patch"), sink);
    const Node &name = reader.required("op", Node::Kind::Text);
    Patch patch{.span = written.span, .path = reader.required("path", Node::Kind::Text)};
    if (!name.exists())
        return patch;
    if (!operationNames().contains(name.text)) {
        sink.append(patchError(name, Tr::tr("\"%1\" is not a JSON Patch operation").arg(name.text),
                               suggestChange(name.text, operationNames()))
                        .value());
        return patch;
    }

    const auto operation = static_cast<Patch::Operation>(operationNames().indexOf(name.text));
    if (operation == Move || operation == Copy) {
        patch.from = reader.required("from", Node::Kind::Text);
    } else if (operation != Remove) {
        // Null is a value like any other.
        reader.optional("value");
        patch.value = written["value"].exists() ? written["value"] : reader.required("value");
    }
    if (!reader.ok())
        return patch;
    patch.operation = operation;
    // RFC 6902 has other members ignored.
    if (spelling == Spelling::Released) {
        reader.reportUnknownKeys(Severity::Error);
        if (operation == Add || operation == Replace)
            sink += checkServerSchema(patch.value);
    }
    return patch;
}

std::optional<Entry::Kind> entryKind(const QString &changeType)
{
    const qsizetype index = kindNames().indexOf(changeType);
    return index < 0 ? std::nullopt : std::optional(static_cast<Entry::Kind>(index));
}

std::optional<qint64> instantOf(const QString &id)
{
    // A timestamp without a zone must not depend on the zone of this machine.
    for (const QString &text : {id + 'Z', id, id + "T00:00Z"}) {
        const QDateTime time = QDateTime::fromString(text, Qt::ISODateWithMs);
        if (time.isValid() && time.timeSpec() != Qt::LocalTime)
            return time.toMSecsSinceEpoch();
    }
    return std::nullopt;
}

QString contentKey(Entry::Kind kind, Spelling spelling)
{
    return QStringList{"schema", patchesKey(spelling), newNameKey(spelling)}.value(static_cast<int>(kind));
}

bool isSameChange(const Entry &left, const Entry &right)
{
    const auto isSamePatch = [](const Patch &one, const Patch &other) {
        return one.operation == other.operation && one.path.text == other.path.text &&
               one.from.text == other.from.text && isSameValue(one.value, other.value);
    };
    return left.kind == right.kind && left.table.text == right.table.text && left.newName.text == right.newName.text &&
           isSameValue(left.schema, right.schema) && std::ranges::equal(left.patches, right.patches, isSamePatch);
}

Entry readEntry(RawEntry raw, Spelling spelling)
{
    dropRepeatedKeys(raw.value);
    Entry entry{.span = raw.value.span};
    EntryReader(raw.value, spelling, entry).read();
    if (raw.isBroken) {
        entry.problems.clear();
        entry.isComplete = false;
    }
    return entry;
}

} // namespace migrascope::revisium
