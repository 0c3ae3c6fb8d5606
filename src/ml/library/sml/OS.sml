structure OS = struct
  structure Process = struct
    type status = int

    val success = 0
    val failure = 1
    fun isSuccess status = status = success
    val exit : status -> 'a = _primitive "exit"
    val terminate = exit
  end
end
