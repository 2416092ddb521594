#include "app/cli/change_json.h"

#include "models/schema/wording.h"

#include <QJsonObject>

#include <array>

namespace migrascope::cli {
namespace {

// Scripts rely on these, so they are not the translated nouns.

QString nounId(const Table &table)
{
    return std::array{"table", "view", "view", "structure"}.at(static_cast<size_t>(table.kind));
}

QString nounId(const Column & /*column*/)
{
    return "column";
}

QString nounId(const Constraint &key)
{
    return std::array{"primary-key", "unique-key", "foreign-key", "check", "exclusion"}.at(
        static_cast<size_t>(key.kind));
}

QString nounId(const Index & /*index*/)
{
    return "index";
}

QString nounId(const NamedObject &object)
{
    return std::array{"schema",  "enum",   "type", "sequence",  "function",
                      "trigger", "policy", "rule", "extension", "metadata"}
        .at(static_cast<size_t>(object.kind));
}

QJsonValue textOrNull(const QString &text)
{
    return text.isEmpty() ? QJsonValue() : QJsonValue(text);
}

} // namespace

QJsonArray changesJson(const Changes &changes)
{
    QJsonArray array;
    for (const Change &change : changes) {
        const ChangeDescription description = describe(change);
        const QString verb = std::array{"add", "drop", "rename", "alter"}.at(static_cast<size_t>(description.verb));
        const QString noun =
            std::visit([](const auto &each) { return nounId(*(each.after ? each.after : each.before)); }, change);
        array << QJsonObject{{"kind", verb + '-' + noun},
                             {"table", textOrNull(description.table ? description.table->qualifiedName() : QString())},
                             {"name", description.name},
                             {"from", textOrNull(description.before)},
                             {"to", textOrNull(description.after)},
                             {"summary", description.summary}};
    }
    return array;
}

} // namespace migrascope::cli
