
    function scebd_soret_ratios(cells, x, T, ratios, work) result(status) &
        bind(c, name="scebd_soret_ratios")
      import :: c_double, c_long
      integer(c_long), value :: cells
      real(c_double), intent(in) :: x(*), T(*)
      real(c_double), intent(out) :: ratios(*), work(*)
      integer(c_long) :: status
    end function
