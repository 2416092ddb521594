#include "formats/depot/authoring/mentions.h"

#include "formats/depot/authoring/expression_assistance.h"
#include "formats/depot/authoring/sql_assistance.h"
#include "models/schema/entity.h"
#include "models/source/tr.h"

namespace migrascope::depot {

namespace {

/// The definitions of the release that a schema file belongs to.
const Definitions &releaseAround(const Cursor &cursor, const Deployment &deployment)
{
    const auto isHere = [&](const Package &release) {
        const Definition *found = definitionNamed(release.definitions, cursor.path.value(0, cursor.text));
        return found && found->span.path() == cursor.word.path();
    };
    return (isHere(deployment.deployed) && !isHere(deployment.package) ? deployment.deployed : deployment.package)
        .definitions;
}

std::optional<Mention> mentionOfType(const Cursor &cursor, const Definitions &all)
{
    QString name = cursor.text.trimmed();
    const bool isRequired = name.endsWith(u'!');
    name.chop(isRequired || name.endsWith(u'?') ? 1 : 0);
    std::optional<Mention> mention = mentionOfWord(cursor.word, typeWords(), name);
    for (const QString &candidate : {name, qualify(Definition::spaceOf(cursor.path.value(0)), name)})
        mention = mention ? mention : mentionOfSchema(cursor.word, definitionNamed(all, candidate));
    if (mention && isRequired)
        mention->text = (mention->text + u'\n' + Tr::tr("The exclamation mark refuses null.")).trimmed();
    return mention;
}

std::optional<Mention> mentionOfVersion(const Cursor &cursor, const Transition &transition)
{
    const Definition *definition = cursor.path.last() == u"fromVersion" ? transition.source : transition.target;
    return mentionOfSchema(cursor.word,
                           definition && definition->version == cursor.text.toLongLong() ? definition : nullptr);
}

} // namespace

std::optional<Mention> mentionAt(const Cursor &cursor, const Deployment &deployment)
{
    using enum Cursor::Role;
    const Definitions &current = deployment.package.definitions;
    const Transition transition = Transition::of(cursor.entry(), deployment);
    switch (cursor.role) {
    case FixedKey:
        return mentionOfWord(cursor.word, cursor.words + (cursor.path.size() == 3 ? typeKeys() : Words()), cursor.text);
    case FixedWord:
        return mentionOfWord(cursor.word, cursor.words, cursor.text);
    case Target:
        return mentionOfSchema(cursor.word,
                               transition.target ? transition.target : definitionNamed(current, cursor.text));
    case Source:
        return mentionOfSchema(cursor.word, transition.source);
    case Version:
        return mentionOfVersion(cursor, transition);
    case AssignedProperty:
        return mentionOfProperty(cursor.word, transition.target, cursor.text);
    case Expression:
        return mentionInExpression(cursor, deployment);
    case Alias:
        return mentionOfSchema(cursor.word, definitionNamed(current, cursor.owner["using"][cursor.text].text));
    case AliasedSchema:
        return mentionOfSchema(cursor.word, definitionNamed(current, cursor.text));
    case Sql:
        return mentionInSql(cursor, current);
    case DefinedSchema:
        return mentionOfSchema(cursor.word, definitionNamed(releaseAround(cursor, deployment), cursor.text));
    case DefinedProperty:
        return mentionOfProperty(cursor.word, definitionNamed(releaseAround(cursor, deployment), cursor.path.value(0)),
                                 cursor.text);
    case Type:
    case Parent:
        return mentionOfType(cursor, releaseAround(cursor, deployment));
    case Other:
    case NewEntry:
        break;
    }
    return {};
}

std::optional<Mention> mentionOfSchema(const Span &span, const Definition *definition)
{
    constexpr qsizetype mostLines = 30;
    if (!definition)
        return {};
    qsizetype width = 0;
    for (const Property &property : definition->properties)
        width = std::max(width, property.name.size());
    QStringList lines = definition->values;
    for (const Property &property : definition->properties)
        lines << property.name.leftJustified(width + 2) + typeTextOf(property);
    if (const int more = static_cast<int>(lines.size() - mostLines); more > 0)
        lines = lines.first(mostLines) << Tr::tr("and %n more line(s)", nullptr, more);
    return Mention{span, Tr::tr("%1 (%2)").arg(definition->name, kindTextOf(*definition)), definition->description,
                   lines.join(u'\n'), definition->nameSpan};
}

std::optional<Mention> mentionOfProperty(const Span &span, const Definition *owner, const QString &name)
{
    const Property *property = owner ? owner->property(name) : nullptr;
    if (!property)
        return {};
    QStringList sentences{property->description,
                          property->required ? Tr::tr("It is required.") : Tr::tr("It may be null.")};
    if (property->defaultValue)
        sentences << Tr::tr("Its default is %1.").arg(*property->defaultValue);
    return Mention{span, Tr::tr("Property %1 of %2 (%3)").arg(name, owner->name, kindTextOf(*owner)),
                   sentences.join(u'\n').trimmed(), typeTextOf(*property), property->span};
}

std::optional<Mention> mentionOfWord(const Span &span, const Words &words, const QString &name)
{
    const Word *word = wordNamed(words, name);
    return word ? std::optional(Mention{span, word->name, word->meaning}) : std::nullopt;
}

QString typeTextOf(const Property &property)
{
    return property.type.text() + (property.required ? "!" : "");
}

QString kindTextOf(const Definition &definition)
{
    const Words kinds = kindWords();
    const auto kind =
        std::ranges::find(kinds, definition.kind, [](const Word &word) { return kindFromSpelling(word.name); });
    const QString name = kind == kinds.end() ? Tr::tr("schema") : kind->name;
    return definition.hasRows() ? Tr::tr("%1, version %2").arg(name, QString::number(definition.version)) : name;
}

} // namespace migrascope::depot
