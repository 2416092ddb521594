#pragma once

#include "views/form/loaded_form.h"

namespace migrascope {

/// What the user has put into fields and the form does not show yet, or not in those very words.
class TypedValues {
public:
    struct Entry {
        enum class Stage { Typed, Queued, Refused, Written, ReadBack };

        FormAddress address{};
        QString value{};
        /// New with each change of the value.
        int number = 0;
        Stage stage = Stage::Typed;
        /// The user is still in the field.
        bool isOpen = true;
        QString refusal{};
        /// The field's value in the text, as last seen. If that changes by other means, the text wins.
        QString inText{};

        /// It is not in the text, nor on its way there.
        bool isHeldBack() const { return stage == Stage::Typed || stage == Stage::Refused; }
    };

    const Entry *at(const FormAddress &address) const;
    /// Why a value in this section or row was refused. Empty if none was.
    QString refusalIn(const FormAddress &owner) const;

    void type(const FormAddress &address, const QString &value, const QString &inText);
    /// Gives those that are still to be written, and marks them as queued.
    QList<Entry> takeTyped();
    /// False if the entry has been replaced or dropped since.
    bool settle(int number, Entry::Stage stage, const QString &refusal = {});
    /// The user has left the field, which may now show the value in the form's own words.
    void close();
    /// Drops what has not reached the text, in one field or in all. False if there was nothing.
    bool discard(const std::optional<FormAddress> &address = {});
    /// Moves the entries to their places in a later form, and drops those that it has overtaken.
    /// Both give the values that are dropped without having been written, because their fields have gone.
    QList<Entry> carryOver(const FormMatch &match, const Form &form);
    QList<Entry> clear();

private:
    QList<Entry> m_entries;
    int m_count = 0;
};

} // namespace migrascope
