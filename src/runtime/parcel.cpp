#include "runtime/parcel.hpp"

#include <algorithm>

namespace flowfront::runtime {

void Snapshot::add(Parcel parcel) {
  for (Parcel::Attachment& attachment : parcel.attachments) {
    std::shared_ptr<const Bytes>& bytes = values[attachment.name];
    if (!bytes) bytes = attachment.bytes;
    attachment = {attachment.name, attachment.is_broadcast};
  }
  parcels.push_back(std::move(parcel));
}

/// The shared values of one parcel.
class Packer::Names final : public SharedNames {
 public:
  Names(Packer& packer, std::vector<Parcel::Attachment> attached, bool has_ended)
      : attachments(std::move(attached)), packer_(packer), has_ended_(has_ended) {}

  std::uint64_t name_of(const Pointer& value) override {
    if (has_ended_) return 0;  // an answer does not carry its question back
    const std::lock_guard lock(packer_.mutex_);
    Name& name = packer_.names_[value];
    if (name == 0) packer_.entries_[name = packer_.next_name_++].value = value;
    if (attachment_of(name) == attachments.end())
      attachments.push_back(
          {name, value->is_broadcast(), value->is_broadcast() ? nullptr : packer_.bytes_of(name), value});
    return name;
  }

  Pointer find(std::uint64_t name, const Reader& read) override {
    const std::lock_guard lock(packer_.mutex_);
    Entry& entry = packer_.entries_[name];
    if (Pointer known = entry.value.lock()) return known;
    const auto attachment = attachment_of(name);
    Decoder::require(attachment != attachments.end() && (entry.bytes || attachment->bytes));
    if (!entry.bytes) entry.bytes = attachment->bytes;
    Pointer value = read(*entry.bytes, attachment->is_broadcast);
    entry.value = value;
    if (entry.is_kept) entry.kept = value;
    packer_.names_[value] = name;
    return value;
  }

  std::vector<Parcel::Attachment> attachments;

 private:
  std::vector<Parcel::Attachment>::iterator attachment_of(Name name) {
    return std::ranges::find(attachments, name, &Parcel::Attachment::name);
  }

  Packer& packer_;
  bool has_ended_;
};

Parcel Packer::pack(const Lineage& lineage, Task* task) {
  Parcel parcel{lineage};
  if (task == nullptr) return parcel;
  drop_dead_entries();
  Names names(*this, {}, lineage.has_ended());
  Encoder out(parcel.task, &names);
  out.put(task->type());
  task->save(out);
  parcel.attachments = std::move(names.attachments);
  return parcel;
}

TaskPointer Packer::unpack(const Parcel& parcel) {
  if (parcel.task.empty()) return nullptr;
  drop_dead_entries();
  Names names(*this, parcel.attachments, false);
  Decoder in(parcel.task, &names);
  TaskPointer task = job_.make_task(in.next<std::string_view>());
  task->load(in);
  return task;
}

void Packer::keep(Name name, std::shared_ptr<const Bytes> bytes) {
  const std::lock_guard lock(mutex_);
  entries_[name] = {.bytes = std::move(bytes), .is_kept = true};
}

void Packer::forget(Name name) {
  const std::lock_guard lock(mutex_);
  entries_.erase(name);
}

SharedNames::Pointer Packer::living(Name name) const {
  const std::lock_guard lock(mutex_);
  const auto entry = entries_.find(name);
  return entry != entries_.end() ? entry->second.value.lock() : nullptr;
}

std::vector<SharedNames::Pointer> Packer::living_values() const {
  const std::lock_guard lock(mutex_);
  std::vector<SharedNames::Pointer> values;
  values.reserve(entries_.size());
  for (const auto& [name, entry] : entries_) values.push_back(entry.value.lock());
  return values;
}

std::shared_ptr<const Bytes> Packer::bytes_of(Name name) {
  const std::lock_guard lock(mutex_);
  const auto found = entries_.find(name);
  if (found == entries_.end()) return nullptr;
  Entry& entry = found->second;
  if (const SharedNames::Pointer value = entry.value.lock(); value && !entry.bytes)
    entry.bytes = std::make_shared<const Bytes>(value->encoded());
  return entry.bytes;
}

void Packer::drop_dead_entries() {
  const std::lock_guard lock(mutex_);
  std::erase_if(entries_,
                [](const auto& each) { return !each.second.is_kept && each.second.value.expired(); });
  std::erase_if(names_, [](const auto& each) { return each.first.expired(); });
}

}  // namespace flowfront::runtime
