#include "formats/hasura/authoring/vocabulary/argument.h"

#include "models/source/tr.h"

namespace migrascope::hasura {

Argument Argument::required(const QString &sample) const
{
    Argument changed = usual(sample);
    changed.use = Use::Required;
    return changed;
}

Argument Argument::usual(const QString &sample) const
{
    Argument changed = *this;
    changed.use = Use::Usual;
    if (!sample.isEmpty())
        changed.example = sample;
    return changed;
}

Argument Argument::from(Pool names, Item::Kind of) const
{
    Argument changed = *this;
    changed.pool = names;
    changed.kind = of;
    return changed;
}

Argument Argument::unless(const QString &rival) const
{
    Argument changed = *this;
    changed.rivals += rival;
    return changed;
}

Argument Argument::with(std::vector<Argument> more) const
{
    Argument changed = *this;
    changed.parts = std::move(more);
    return changed;
}

bool Argument::isCompound() const
{
    return type == Type::Map || type == Type::List || type == Type::ByColumn || type == Type::Rule ||
           type == Type::Comparison || type == Type::Action;
}

ArgumentList operator+(ArgumentList first, const ArgumentList &second)
{
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

Argument described::value(Type type, const QString &key, const QString &help)
{
    return {.type = type, .key = key, .help = help};
}

Argument described::text(const QString &key, const QString &help)
{
    return value(Type::Text, key, help);
}

Argument described::flag(const QString &key, const QString &help)
{
    return value(Type::Flag, key, help);
}

Argument described::threeWayFlag(const QString &key, const QString &help)
{
    return {.type = Type::Flag, .key = key, .help = help, .words = {"true", "false"}};
}

Argument described::number(const QString &key, const QString &help)
{
    return value(Type::Number, key, help);
}

Argument described::word(const QString &key, const QStringList &words, const QString &help)
{
    return {.type = Type::Word, .key = key, .help = help, .words = words};
}

Argument described::map(const QString &key, const QString &help, ArgumentList parts)
{
    return value(Type::Map, key, help).with(std::move(parts));
}

Argument described::list(const QString &key, const QString &help, Argument item)
{
    return value(Type::List, key, help).with({std::move(item)});
}

Argument described::listOfMaps(const QString &key, const QString &help, ArgumentList parts)
{
    return list(key, help, map({}, help, std::move(parts)));
}

Argument described::item(const QString &key, Kind kind, const QString &help)
{
    return value(Type::Item, key, help).from(Pool::All, kind).required();
}

Argument described::newName(const QString &key, Kind kind, const QString &example, const QString &help)
{
    return value(Type::NewName, key, help).from(Pool::All, kind).required(example);
}

Argument described::trackedTable(const QString &help)
{
    return value(Type::Table, "table", help).from(Pool::Tracked).required();
}

Argument described::comment()
{
    return text("comment", Tr::tr("A remark that is kept with it in the metadata."));
}

} // namespace migrascope::hasura
