#include "views/form/typed_values.h"

#include <algorithm>

namespace migrascope {

const TypedValues::Entry *TypedValues::at(const FormAddress &address) const
{
    const auto found = std::ranges::find(m_entries, address, &Entry::address);
    return found == m_entries.end() ? nullptr : &*found;
}

QString TypedValues::refusalIn(const FormAddress &owner) const
{
    const auto found = std::ranges::find_if(m_entries, [&](const Entry &entry) {
        return !entry.refusal.isEmpty() && entry.address.section == owner.section &&
               (owner.row < 0 || entry.address.row == owner.row);
    });
    return found == m_entries.end() ? QString() : found->refusal;
}

void TypedValues::type(const FormAddress &address, const QString &value, const QString &inText)
{
    const Entry *old = at(address);
    // The refusal stays until the new value has been tried, so that it does not blink.
    const Entry entry{address, value, ++m_count, Entry::Stage::Typed, true, old ? old->refusal : QString(), inText};
    m_entries.removeIf([&](const Entry &each) { return each.address == address; });
    m_entries << entry;
}

QList<TypedValues::Entry> TypedValues::takeTyped()
{
    QList<Entry> typed;
    for (Entry &entry : m_entries) {
        if (entry.stage == Entry::Stage::Typed) {
            entry.stage = Entry::Stage::Queued;
            typed << entry;
        }
    }
    return typed;
}

bool TypedValues::settle(int number, Entry::Stage stage, const QString &refusal)
{
    const auto found = std::ranges::find(m_entries, number, &Entry::number);
    if (found == m_entries.end())
        return false;
    found->stage = stage;
    found->refusal = refusal;
    if (stage == Entry::Stage::ReadBack && !found->isOpen)
        m_entries.erase(found);
    return true;
}

void TypedValues::close()
{
    m_entries.removeIf([](const Entry &entry) { return entry.stage == Entry::Stage::ReadBack; });
    for (Entry &entry : m_entries)
        entry.isOpen = false;
}

bool TypedValues::discard(const std::optional<FormAddress> &address)
{
    const auto isUnwritten = [&](const Entry &entry) {
        return (!address || entry.address == *address) && entry.isHeldBack();
    };
    return m_entries.removeIf(isUnwritten) > 0;
}

QList<TypedValues::Entry> TypedValues::clear()
{
    QList<Entry> lost = std::exchange(m_entries, {});
    lost.removeIf([](const Entry &entry) { return !entry.isHeldBack(); });
    return lost;
}

QList<TypedValues::Entry> TypedValues::carryOver(const FormMatch &match, const Form &form)
{
    QList<Entry> lost;
    QList<Entry> kept;
    for (Entry entry : std::as_const(m_entries)) {
        const auto address = match.find(entry.address);
        const FormField *field = address ? fieldAt(form, *address) : nullptr;
        if (!field && entry.stage == Entry::Stage::Typed)
            lost << entry;
        if (!field)
            continue;
        entry.address = *address;
        const bool isOvertaken = std::exchange(entry.inText, field->value) != field->value;
        if (entry.stage == Entry::Stage::Written) {
            entry.stage = Entry::Stage::ReadBack;
            if (entry.isOpen)
                kept << entry;
        } else if (!isOvertaken || entry.stage == Entry::Stage::Typed || entry.stage == Entry::Stage::Queued ||
                   (entry.stage == Entry::Stage::Refused && entry.isOpen)) {
            kept << entry;
        }
    }
    m_entries = kept;
    return lost;
}

} // namespace migrascope
