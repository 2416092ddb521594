#include "models/items/cell.h"

#include "models/source/tr.h"

namespace migrascope {

Symbol symbolOf(Verb verb)
{
    switch (verb) {
    case Verb::Add:
        return Symbol::Added;
    case Verb::Drop:
        return Symbol::Dropped;
    case Verb::Rename:
        return Symbol::Renamed;
    case Verb::Alter:
        break;
    }
    return Symbol::Altered;
}

Symbol symbolOf(Severity severity)
{
    if (severity == Severity::Error)
        return Symbol::Error;
    return severity == Severity::Warning ? Symbol::Warning : Symbol::Note;
}

Symbol symbolOf(const Table &table)
{
    return table.isView() ? Symbol::View : Symbol::Table;
}

Symbol symbolOf(const Column &)
{
    return Symbol::Column;
}

Symbol symbolOf(const Constraint &constraint)
{
    if (constraint.kind == Constraint::Kind::PrimaryKey)
        return Symbol::PrimaryKey;
    return constraint.kind == Constraint::Kind::ForeignKey ? Symbol::ForeignKey : Symbol::Constraint;
}

Symbol symbolOf(const Index &)
{
    return Symbol::Index;
}

Symbol symbolOf(const NamedObject &object)
{
    switch (object.kind) {
    case NamedObject::Kind::Namespace:
        return Symbol::Folder;
    case NamedObject::Kind::Enum:
        return Symbol::Enum;
    case NamedObject::Kind::Function:
        return Symbol::Function;
    case NamedObject::Kind::Trigger:
        return Symbol::Trigger;
    default:
        return Symbol::Object;
    }
}

Tone toneOf(Symbol symbol)
{
    switch (symbol) {
    case Symbol::Added:
    case Symbol::Passed:
        return Tone::Good;
    case Symbol::Dropped:
        return Tone::Removed;
    case Symbol::Renamed:
        return Tone::Renamed;
    case Symbol::Altered:
        return Tone::Altered;
    case Symbol::Error:
        return Tone::Error;
    case Symbol::Warning:
        return Tone::Warning;
    case Symbol::Note:
    case Symbol::Pending:
        return Tone::Note;
    default:
        return Tone::Neutral;
    }
}

QString wordFor(Severity severity)
{
    if (severity == Severity::Error)
        return Tr::tr("Error");
    return severity == Severity::Warning ? Tr::tr("Warning") : Tr::tr("Note");
}

QString wordFor(Verb verb)
{
    switch (verb) {
    case Verb::Add:
        return Tr::tr("Added");
    case Verb::Drop:
        return Tr::tr("Dropped");
    case Verb::Rename:
        return Tr::tr("Renamed");
    case Verb::Alter:
        break;
    }
    return Tr::tr("Altered");
}

} // namespace migrascope
